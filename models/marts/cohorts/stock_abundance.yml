models:
  - name: stock_abundance
    description: >-
      The best estimate of the stock at each census, from the recruits up.
      One row per waterbody, species, year and age.
    data_tests:
      - grain:
          arguments: {columns: [waterbody, species, year, age]}
    columns:
      - {name: waterbody, description: "{{ doc('waterbody') }}"}
      - {name: species, description: "{{ doc('species') }}"}
      - {name: year, description: "Year."}
      - {name: age, description: "Age."}
      - {name: year_class, description: "Year less age."}
      - {name: abundance, description: "Fish alive."}
      - {name: abundance_lower, description: "Lower 95% prediction limit of a number from CPUE."}
      - {name: abundance_upper, description: "Its upper limit."}
      - {name: source, description: "The first that serves of `given`, `rebuilt`, `vpa`, `cpue` and `carried_forward`."}
      - {name: mean_weight_g, description: "Mean weight."}
      - {name: weight_source, description: "`given`, `method_a`, `method_b`, or borrowed from `other_years` or a `younger_age`."}
      - {name: biomass_kg, description: "Weight of them all."}
      - {name: census_month, description: "Fish are counted on its first day."}
      - {name: natural_mortality_source, description: "Where M came from: its `method` in natural_mortality_estimates."}
      - {name: status, description: "{{ doc('status') }}"}
      - {name: note, description: "{{ doc('note') }}"}
