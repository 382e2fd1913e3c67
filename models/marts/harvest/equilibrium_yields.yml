models:
  - name: equilibrium_yields
    description: >-
      Sustained yield over the grid of scenarios. A stock without a model has one row that says why.
      One row per waterbody, species, meshes_mm, net_nights, recruits_n and temperature_c.
    data_tests:
      - grain:
          arguments: {columns: [waterbody, species, meshes_mm, net_nights, recruits_n, temperature_c]}
    columns:
      - {name: waterbody, description: "{{ doc('waterbody') }}"}
      - {name: species, description: "{{ doc('species') }}"}
      - {name: meshes_mm, description: "The fleet's bar meshes, which share the effort equally."}
      - {name: mesh_bar_mm, description: "The mesh; NULL for a mixed fleet."}
      - {name: net_nights, description: "Yearly effort."}
      - {name: recruits_n, description: "Yearly recruits."}
      - {name: temperature_c, description: "Temperature of the `growth_months`."}
      - {name: is_usual, description: "Whether recruits and temperature are the model's own."}
      - {name: natural_mortality_source, description: "Where M came from: its `method` in natural_mortality_estimates."}
      - {name: yield_kg, description: "Weight caught in a year."}
      - {name: yield_kg_per_ha, description: "The same, per hectare."}
      - {name: catch_n, description: "Fish caught in a year."}
      - {name: mean_weight_g, description: "Their mean weight."}
      - {name: density_kg_per_ha, description: "Biomass of the model's ages at the census."}
      - {name: status, description: "{{ doc('status') }}"}
      - {name: note, description: "{{ doc('note') }}"}
