models:
  - name: harvest_advice
    description: >-
      Which mesh gives the highest sustained yield at each effort, and how sure that is. A stock without a model has one row that says why.
      One row per waterbody, species, net_nights and mesh_bar_mm.
    data_tests:
      - grain:
          arguments: {columns: [waterbody, species, net_nights, mesh_bar_mm]}
    columns:
      - {name: waterbody, description: "{{ doc('waterbody') }}"}
      - {name: species, description: "{{ doc('species') }}"}
      - {name: net_nights, description: "Yearly effort."}
      - {name: mesh_bar_mm, description: "Mesh, knot to knot."}
      - {name: is_best, description: "Whether it gives the most at this effort."}
      - {name: probability_best, description: "Share of the replicates in which it gives the most."}
      - {name: yield_kg, description: "Weight caught in a year."}
      - {name: yield_kg_lower, description: "Lower limit of the yield, in kg."}
      - {name: yield_kg_upper, description: "Upper limit of the yield, in kg."}
      - {name: yield_kg_per_ha, description: "The same, per hectare."}
      - {name: marginal_kg_per_net_night, description: "Sustained gain from one more net-night."}
      - {name: catch_n, description: "Fish caught in a year."}
      - {name: mean_weight_g, description: "Their mean weight."}
      - {name: density_kg_per_ha, description: "Biomass of the model's ages at the census."}
      - {name: natural_mortality_source, description: "Where M came from: its `method` in natural_mortality_estimates."}
      - {name: advice_replicates, description: "Draws behind the limits and the probability."}
      - {name: status, description: "{{ doc('status') }}"}
      - {name: note, description: "{{ doc('note') }}"}
