models:
  - name: yield_models
    description: >-
      Each fished stock's yield model, or the inputs that it lacks.
      One row per waterbody and species.
    data_tests:
      - grain:
          arguments: {columns: [waterbody, species]}
    columns:
      - {name: waterbody, description: "{{ doc('waterbody') }}"}
      - {name: species, description: "{{ doc('species') }}"}
      - {name: first_age, description: "Age of the recruits."}
      - {name: last_age, description: "The last age, which counts in the density and then dies."}
      - {name: area_ha, description: "The lake's area."}
      - {name: length_weight_a, description: "Grams at 1 mm."}
      - {name: length_weight_b, description: "Exponent of weight on length."}
      - {name: catchability, description: "F per net-night at a net's best length."}
      - {name: recruits_n, description: "Usual yearly recruits."}
      - {name: recruit_weight_g, description: "Their mean weight."}
      - {name: temperature_c, description: "Usual temperature of the `growth_months`."}
      - {name: growth_model, description: "The setting."}
      - {name: natural_mortality_source, description: "Where M came from: its `method` in natural_mortality_estimates."}
      - {name: curve_source, description: "Its selection curve: `table` from selectivity_curves; `gulland_harding` if `selectivity_correction` names it; or else `select`, the best fit whose spread grows with the mesh."}
      - {name: seasons_n, description: "Seasons in its year."}
      - {name: yield_as_jensen, description: "The setting."}
      - {name: unfished_kg_per_ha, description: "Density at equilibrium without fishing."}
      - {name: potential_yield_kg, description: "Gulland's rule of thumb: half of M times the unfished biomass."}
      - {name: model, description: "The whole model, for `equilibrium_yield`, `mesh_advice` and `project_yield`."}
      - {name: status, description: "{{ doc('status') }}"}
      - {name: note, description: "{{ doc('note') }}"}
