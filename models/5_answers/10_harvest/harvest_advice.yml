models:
  - name: harvest_advice
    description: >-
      Which mesh gives the highest sustained yield at each effort, whether it keeps the spawners, and how sure that is. A stock with catches but no model has one row that says why.
      One row per waterbody, species, net_nights and mesh_bar_mm.
    config: {access: public}
    constraints: [{type: primary_key, columns: [waterbody, species, net_nights, mesh_bar_mm]}]
    data_tests: [sound_mart]
    columns:
      - {name: waterbody, data_type: varchar, description: "{{ doc('waterbody') }}"}
      - {name: species, data_type: varchar, description: "{{ doc('species') }}"}
      - {name: net_nights, data_type: double, description: "Yearly effort."}
      - {name: mesh_bar_mm, data_type: double, description: "Mesh, knot to knot."}
      - {name: is_best, data_type: boolean, description: "Whether it gives the most at this effort. If it takes the spawners, its status says so."}
      - {name: probability_best, data_type: double, description: "Share of the replicates in which it gives the most."}
      - {name: yield_kg, data_type: double, description: "Weight caught in a year."}
      - {name: yield_kg_lower, data_type: double, description: "Lower limit of the yield, in kg."}
      - {name: yield_kg_upper, data_type: double, description: "Upper limit of the yield, in kg."}
      - {name: yield_kg_per_ha, data_type: double, description: "The same, per hectare."}
      - {name: marginal_kg_per_net_night, data_type: double, description: "Sustained gain from one more net-night."}
      - {name: catch_n, data_type: double, description: "Fish caught in a year."}
      - {name: mean_weight_g, data_type: double, description: "Their mean weight."}
      - {name: density_kg_per_ha, data_type: double, description: "Biomass of the model's ages at the census."}
      - {name: natural_mortality_source, data_type: varchar, description: "Where M came from: its `method` in natural_mortality_estimates."}
      - {name: advice_replicates, data_type: bigint, description: "Draws behind the limits and the probability."}
      - {name: is_near_best, data_type: boolean, description: "Whether its yield is within 5% of the highest at this effort."}
      - {name: probability_near_best, data_type: double, description: "The chance that it truly is."}
      - {name: near_best_from_mm, data_type: double, description: "The finest mesh within 5% of the highest yield."}
      - {name: near_best_to_mm, data_type: double, description: "The coarsest."}
      - {name: is_recommended, data_type: boolean, description: "The advised mesh at the middle one of the efforts tried, or at a lower one if the spawners need that."}
      - {name: spr, data_type: double, description: "Spawning potential: the spawners over those of the same recruits unfished. NULL without maturity."}
      - {name: spawners_kg, data_type: double, description: "Mature biomass at the census."}
      - {name: sustained_recruits_n, data_type: double, description: "Yearly recruits; with a stock-recruit curve, those that the spawners give."}
      - {name: keeps_spawners, data_type: boolean, description: "Whether `spr` is at least `spr_limit`, and the stock replaces itself."}
      - {name: is_advised, data_type: boolean, description: "Whether it gives the most at this effort of the meshes that keep the spawners."}
      - {name: safe_net_nights, data_type: double, description: "For a best mesh that does not keep them, the most effort at which it would."}
      - {name: simpler_advice, data_type: varchar, description: "For a stock without this advice, the marts that have some."}
      - {name: status, data_type: varchar, description: "{{ doc('status') }}"}
      - {name: note, data_type: varchar, description: "{{ doc('note') }}"}
