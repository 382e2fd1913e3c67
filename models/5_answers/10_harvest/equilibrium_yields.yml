models:
  - name: equilibrium_yields
    description: >-
      Sustained yield over the grid of scenarios. A stock without a model has one row that says why.
      One row per waterbody, species, meshes_mm, net_nights, recruits_n and temperature_c.
    config: {access: public}
    constraints: [{type: primary_key, columns: [waterbody, species, meshes_mm, net_nights, recruits_n, temperature_c]}]
    data_tests: [sound_mart]
    columns:
      - {name: waterbody, data_type: varchar, description: "{{ doc('waterbody') }}"}
      - {name: species, data_type: varchar, description: "{{ doc('species') }}"}
      - {name: meshes_mm, data_type: varchar, description: "The fleet's bar meshes, which share the effort equally."}
      - {name: mesh_bar_mm, data_type: double, description: "The mesh; NULL for a mixed fleet."}
      - {name: net_nights, data_type: double, description: "Yearly effort."}
      - {name: recruits_n, data_type: double, description: "Yearly recruits."}
      - {name: temperature_c, data_type: double, description: "Temperature of the `growth_months`."}
      - {name: is_usual, data_type: boolean, description: "Whether recruits and temperature are the model's own."}
      - {name: natural_mortality_source, data_type: varchar, description: "Where M came from: its `method` in natural_mortality_estimates."}
      - {name: yield_kg, data_type: double, description: "Weight caught in a year."}
      - {name: yield_kg_per_ha, data_type: double, description: "The same, per hectare."}
      - {name: catch_n, data_type: double, description: "Fish caught in a year."}
      - {name: mean_weight_g, data_type: double, description: "Their mean weight."}
      - {name: density_kg_per_ha, data_type: double, description: "Biomass of the model's ages at the census."}
      - {name: spr, data_type: double, description: "Spawning potential: the spawners over those of the same recruits unfished. NULL without maturity."}
      - {name: spawners_kg, data_type: double, description: "Mature biomass at the census."}
      - {name: sustained_recruits_n, data_type: double, description: "Yearly recruits; with a stock-recruit curve, those that the spawners give."}
      - {name: status, data_type: varchar, description: "{{ doc('status') }}"}
      - {name: note, data_type: varchar, description: "{{ doc('note') }}"}
