models:
  - name: tag_mortality
    description: >-
      Natural and fishing mortality from tag returns. One row per waterbody, species, series, method and
      year; the row without a year holds the M of the whole series.
    data_tests:
      - grain:
          arguments: {columns: [waterbody, species, series, method, year]}
    columns:
      - {name: waterbody, description: "{{ doc('waterbody') }}"}
      - {name: species, description: "{{ doc('species') }}"}
      - {name: series, description: "{{ doc('series') }}"}
      - {name: method, description: "`hoenig`, `regier` for single years, or `regier_mean` for their geometric mean."}
      - {name: year, description: "Year of returns, named after the calendar year in which it starts."}
      - {name: tag_reporting_rate, description: "The setting used."}
      - {name: tagging_survival, description: "The setting used."}
      - {name: vulnerable_length_mm, description: "The setting: fish shorter than this at release are left out."}
      - {name: natural_mortality, description: "M, per year. `hoenig` has one for all years."}
      - {name: natural_mortality_se, description: "{{ doc('se') }}"}
      - {name: natural_mortality_lower, description: "{{ doc('lower') }}"}
      - {name: natural_mortality_upper, description: "{{ doc('upper') }}"}
      - {name: f, description: "F, per year, from the fish that were killed."}
      - {name: f_se, description: "{{ doc('se') }}"}
      - {name: f_lower, description: "{{ doc('lower') }}"}
      - {name: f_upper, description: "{{ doc('upper') }}"}
      - {name: survival, description: "exp(-F - M)."}
      - {name: survival_se, description: "{{ doc('se') }}"}
      - {name: survival_lower, description: "{{ doc('lower') }}"}
      - {name: survival_upper, description: "{{ doc('upper') }}"}
      - {name: is_offered, description: "Whether the cohort models get this M where the setting `natural_mortality` is unset."}
      - {name: status, description: "{{ doc('status') }}"}
      - {name: note, description: "{{ doc('note') }}"}
