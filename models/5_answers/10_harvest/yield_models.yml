models:
  - name: yield_models
    description: >-
      The yield model of each stock with catches or harvests, or the inputs that it lacks.
      One row per waterbody and species.
    config: {access: public}
    constraints: [{type: primary_key, columns: [waterbody, species]}]
    data_tests: [sound_mart]
    columns:
      - {name: waterbody, data_type: varchar, description: "{{ doc('waterbody') }}"}
      - {name: species, data_type: varchar, description: "{{ doc('species') }}"}
      - {name: first_age, data_type: bigint, description: "Age of the recruits."}
      - {name: last_age, data_type: bigint, description: "The last age, which counts in the density and then dies."}
      - {name: area_ha, data_type: double, description: "The lake's area."}
      - {name: length_weight_a, data_type: double, description: "Grams at 1 mm."}
      - {name: length_weight_b, data_type: double, description: "Exponent of weight on length."}
      - {name: catchability, data_type: double, description: "F per net-night at a net's best length."}
      - {name: recruits_n, data_type: double, description: "Usual yearly recruits."}
      - {name: recruit_weight_g, data_type: double, description: "Their mean weight."}
      - {name: temperature_c, data_type: double, description: "Usual temperature of the `growth_months`."}
      - {name: growth_model, data_type: varchar, description: "The setting."}
      - {name: natural_mortality_source, data_type: varchar, description: "Where M came from: its `method` in natural_mortality_estimates."}
      - {name: curve_source, data_type: varchar, description: "Its selection curve: `table` from selectivity_curves; `gulland_harding` if `selectivity_correction` names it; or else `select`, the best fit whose spread grows with the mesh."}
      - {name: seasons_n, data_type: bigint, description: "Seasons in its year."}
      - {name: yield_as_jensen, data_type: boolean, description: "The setting."}
      - {name: unfished_kg_per_ha, data_type: double, description: "Density at equilibrium without fishing."}
      - {name: potential_yield_kg, data_type: double, description: "Gulland's rule of thumb: half of M times the unfished biomass."}
      - {name: model, data_type: varchar, description: "The whole model, for `equilibrium_yield`, `mesh_advice` and `project_yield`."}
      - {name: maturity_measure, data_type: varchar, description: "Whether maturity follows `age` or `length`; NULL if it is unknown."}
      - {name: recruitment_curve, data_type: varchar, description: "The curve of stock_recruit_fits that the recruits follow; NULL if they are constant."}
      - {name: simpler_advice, data_type: varchar, description: "For a stock without this advice, the marts that have some."}
      - {name: status, data_type: varchar, description: "{{ doc('status') }}"}
      - {name: note, data_type: varchar, description: "{{ doc('note') }}"}
