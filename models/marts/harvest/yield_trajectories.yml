models:
  - name: yield_trajectories
    description: >-
      The yield model run year by year, from one census to the next.
      One row per waterbody, species, run, scope, year and age.
    data_tests:
      - grain:
          arguments: {columns: [waterbody, species, run, scope, year, age]}
    columns:
      - {name: waterbody, description: "{{ doc('waterbody') }}"}
      - {name: species, description: "{{ doc('species') }}"}
      - {name: run, description: "`hindcast`, with each year's real fishing, recruits and temperature; or `projection`, from the latest stock with the latest fishing and the usual recruits and temperature."}
      - {name: scope, description: "`all_ages` or `age`."}
      - {name: year, description: "Year."}
      - {name: age, description: "Age."}
      - {name: net_nights, description: "Yearly effort."}
      - {name: yield_kg, description: "Weight caught in the model."}
      - {name: observed_yield_kg, description: "Weight in harvests."}
      - {name: catch_n, description: "Fish caught in the model."}
      - {name: observed_catch_n, description: "Fish in harvests."}
      - {name: density_kg_per_ha, description: "The model's density at the census."}
      - {name: observed_kg_per_ha, description: "That in stock_biomass."}
      - {name: natural_mortality_source, description: "Where M came from: its `method` in natural_mortality_estimates."}
      - {name: status, description: "{{ doc('status') }}"}
      - {name: note, description: "{{ doc('note') }}"}
      - {name: abundance, description: "Fish of this age at the census."}
      - {name: mean_weight_g, description: "Their mean weight."}
      - {name: g, description: "Their growth in the year."}
      - {name: f, description: "Their fishing mortality."}
