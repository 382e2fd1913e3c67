models:
  - name: mesh_options
    description: >-
      What each mesh and mixed fleet would give beside today's nets, over a range of effort, and which mesh to choose. A stock that lacks the data has one row that says why.
      One row per waterbody, species, f, meshes_mm and is_todays_fleet.
    config: {access: public}
    constraints: [{type: primary_key, columns: [waterbody, species, f, meshes_mm, is_todays_fleet]}]
    data_tests: [sound_mart]
    columns:
      - {name: waterbody, data_type: varchar, description: "{{ doc('waterbody') }}"}
      - {name: species, data_type: varchar, description: "{{ doc('species') }}"}
      - {name: meshes_mm, data_type: varchar, description: "The bar meshes that are fished together."}
      - {name: mesh_bar_mm, data_type: double, description: "The mesh, if it is fished alone."}
      - {name: is_todays_fleet, data_type: boolean, description: "Whether these are today's nets."}
      - {name: f, data_type: double, description: "The effort, as the mean F that today's nets would give with it."}
      - {name: relative_effort, data_type: double, description: "That effort over today's or, without one, over an F of M."}
      - {name: is_todays_f, data_type: boolean, description: "Whether that is today's."}
      - {name: peak_f, data_type: double, description: "The same effort, as the F of one mesh at its best length."}
      - {name: net_nights, data_type: double, description: "The same effort, where the catchability is known."}
      - {name: net_nights_lower, data_type: double, description: "{{ doc('lower') }}"}
      - {name: net_nights_upper, data_type: double, description: "{{ doc('upper') }}"}
      - {name: yield_g, data_type: double, description: "Weight kept per recruit of age 0."}
      - {name: yield_g_lower, data_type: double, description: "{{ doc('lower') }}"}
      - {name: yield_g_upper, data_type: double, description: "{{ doc('upper') }}"}
      - {name: yield_change, data_type: double, description: "Its change from today's, as a fraction."}
      - {name: yield_change_lower, data_type: double, description: "{{ doc('lower') }}"}
      - {name: yield_change_upper, data_type: double, description: "{{ doc('upper') }}"}
      - {name: harvested_n, data_type: double, description: "Fish kept per recruit."}
      - {name: harvested_change, data_type: double, description: "Their change from today's."}
      - {name: harvested_change_lower, data_type: double, description: "{{ doc('lower') }}"}
      - {name: harvested_change_upper, data_type: double, description: "{{ doc('upper') }}"}
      - {name: mean_length_mm, data_type: double, description: "Their mean length."}
      - {name: mean_weight_g, data_type: double, description: "Their mean weight."}
      - {name: mean_weight_change, data_type: double, description: "Its change from today's."}
      - {name: spr, data_type: double, description: "Spawning potential ratio."}
      - {name: spr_lower, data_type: double, description: "{{ doc('lower') }}"}
      - {name: spr_upper, data_type: double, description: "{{ doc('upper') }}"}
      - {name: spr_change, data_type: double, description: "Its change from today's."}
      - {name: spr_change_lower, data_type: double, description: "{{ doc('lower') }}"}
      - {name: spr_change_upper, data_type: double, description: "{{ doc('upper') }}"}
      - {name: yield_kg, data_type: double, description: "Yearly yield, where the size of the stock is known."}
      - {name: yield_kg_lower, data_type: double, description: "{{ doc('lower') }}"}
      - {name: yield_kg_upper, data_type: double, description: "{{ doc('upper') }}"}
      - {name: immature_share, data_type: double, description: "The share of the fish caught that are immature."}
      - {name: immature_share_lower, data_type: double, description: "{{ doc('lower') }}"}
      - {name: immature_share_upper, data_type: double, description: "{{ doc('upper') }}"}
      - {name: spawners_g, data_type: double, description: "Mature weight per recruit, summed over whole ages."}
      - {name: share_of_best, data_type: double, description: "The yield over the highest of a single mesh."}
      - {name: responding_share_of_best, data_type: double, description: "The same if growth responds."}
      - {name: responding_yield_g, data_type: double, description: "Yield per recruit if growth responds."}
      - {name: responding_yield_change, data_type: double, description: "Its change from today's nets."}
      - {name: responding_mean_length_mm, data_type: double, description: "Mean length caught if growth responds."}
      - {name: responding_linf_mm, data_type: double, description: "L∞ if growth responds."}
      - {name: is_best_if_fixed, data_type: boolean, description: "The one to choose if growth is fixed."}
      - {name: is_best_if_responding, data_type: boolean, description: "The one if it responds."}
      - {name: keeps_spawners, data_type: boolean, description: "Whether `spr` is at least the `spr_limit`."}
      - {name: is_highest_yield, data_type: boolean, description: "It gives most at this F, whatever the spawners."}
      - {name: is_best, data_type: boolean, description: "The one to choose at this F."}
      - {name: is_recommended, data_type: boolean, description: "The mesh to choose: at today's effort, or at a lower one if the spawners need that."}
      - {name: suggested_mesh_mm, data_type: double, description: "That mesh, on all the stock's rows."}
      - {name: reason, data_type: varchar, description: "Why, on that row."}
      - {name: is_fleet_assumed, data_type: boolean, description: "Whether a mix of the survey's meshes stands in for today's nets."}
      - {name: length_type, data_type: varchar, description: "How the lengths are measured."}
      - {name: natural_mortality_source, data_type: varchar, description: "Where M came from, as in stock_status."}
      - {name: fishery, data_type: varchar, description: "On the recommended row: the whole fishery, for a what-if with `compare_meshes`."}
      - {name: status, data_type: varchar, description: "{{ doc('status') }}"}
      - {name: note, data_type: varchar, description: "{{ doc('note') }}"}
