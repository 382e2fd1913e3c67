models:
  - name: length_limit_advice
    description: >-
      What each length limit would do beside today's rule, over a range of F, and which to choose. A stock that lacks the data has one row that says why.
      One row per waterbody, species, f and rule.
    config: {access: public}
    constraints: [{type: primary_key, columns: [waterbody, species, f, rule]}]
    data_tests: [sound_mart]
    columns:
      - {name: waterbody, data_type: varchar, description: "{{ doc('waterbody') }}"}
      - {name: species, data_type: varchar, description: "{{ doc('species') }}"}
      - {name: rule, data_type: varchar, description: "The rule in words."}
      - {name: kind, data_type: varchar, description: "`no limit`, `minimum`, `maximum`, `harvest slot`, `protected slot` or `combined`."}
      - {name: min_mm, data_type: double, description: "Shorter fish are released."}
      - {name: max_mm, data_type: double, description: "Fish of this length or more are released."}
      - {name: protected_from_mm, data_type: double, description: "Where the protected slot starts."}
      - {name: protected_to_mm, data_type: double, description: "Where it ends."}
      - {name: is_todays_rule, data_type: boolean, description: "Whether it is in force."}
      - {name: f, data_type: double, description: "The yearly rate at which fish are caught, kept or not."}
      - {name: relative_effort, data_type: double, description: "That effort over today's or, without one, over an F of M."}
      - {name: is_todays_f, data_type: boolean, description: "Whether that is today's."}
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
      - {name: large_n, data_type: double, description: "Large fish in the water, where one fish recruits each year."}
      - {name: large_change, data_type: double, description: "Their change from today's."}
      - {name: large_change_lower, data_type: double, description: "{{ doc('lower') }}"}
      - {name: large_change_upper, data_type: double, description: "{{ doc('upper') }}"}
      - {name: keeps_spawners, data_type: boolean, description: "Whether `spr` is at least the `spr_limit`."}
      - {name: is_highest_yield, data_type: boolean, description: "It gives most at this F, whatever the spawners."}
      - {name: is_best, data_type: boolean, description: "The one to choose at this F."}
      - {name: is_recommended, data_type: boolean, description: "The rule to choose: at today's F, or at a lower one if the spawners need that."}
      - {name: reason, data_type: varchar, description: "Why, on that row."}
      - {name: large_from_mm, data_type: double, description: "Where large fish start: the species' preferred size, or three quarters of L∞."}
      - {name: length_type, data_type: varchar, description: "How the lengths are measured."}
      - {name: natural_mortality_source, data_type: varchar, description: "Where M came from, as in stock_status."}
      - {name: fishery, data_type: varchar, description: "On the recommended row: the whole fishery, for a what-if with `compare_length_limits`."}
      - {name: status, data_type: varchar, description: "{{ doc('status') }}"}
      - {name: note, data_type: varchar, description: "{{ doc('note') }}"}
