models:
  - name: cohort_abundance
    description: >-
      Year classes rebuilt from the harvest at age. One row per waterbody, species, method, year and age.
    data_tests:
      - grain:
          arguments: {columns: [waterbody, species, method, year, age]}
      - explained:
          arguments: {estimate: abundance}
    columns:
      - {name: waterbody, description: "{{ doc('waterbody') }}"}
      - {name: species, description: "{{ doc('species') }}"}
      - {name: method, description: "`virtual_population` (Fry's minimum), `rebuilt` (Jensen's, month by month), `vpa_baranov` or `vpa_pope`."}
      - {name: year, description: "Year."}
      - {name: age, description: "Age."}
      - {name: year_class, description: "Year less age."}
      - {name: catch_n, description: "Fish harvested in the calendar year."}
      - {name: abundance, description: "Fish alive on the first day of `census_month`."}
      - {name: abundance_low_m, description: "The rebuilt abundance if M is half as high."}
      - {name: abundance_high_m, description: "The rebuilt abundance if M is half as high again."}
      - {name: f, description: "Instantaneous fishing mortality in the year; VPA only."}
      - {name: survival, description: "Biostatistical survival of this age and older: 1 less their catch over their virtual population."}
      - {name: census_month, description: "Month in which the fish are counted."}
      - {name: natural_mortality, description: "M used at this age, per year."}
      - {name: natural_mortality_source, description: "Its `method` in natural_mortality_estimates."}
      - {name: terminal_f, description: "The setting at this age; VPA uses it where a year class ends."}
      - {name: catch_timing, description: "The setting for when in its month a catch is taken."}
      - {name: plus_group, description: "The setting for what the oldest age is."}
      - {name: status, description: "{{ doc('status') }}"}
      - {name: note, description: "{{ doc('note') }}"}
