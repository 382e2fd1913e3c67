models:
  - name: tag_mortality
    description: >-
      Natural and fishing mortality from tag returns. One row per waterbody, species, series, method and
      year; the row without a year holds the M of the whole series.
    config: {access: public}
    constraints: [{type: primary_key, columns: [waterbody, species, series, method, year]}]
    data_tests: [sound_mart]
    columns:
      - {name: waterbody, data_type: varchar, description: "{{ doc('waterbody') }}"}
      - {name: species, data_type: varchar, description: "{{ doc('species') }}"}
      - {name: series, data_type: varchar, description: "{{ doc('series') }}"}
      - {name: method, data_type: varchar, description: "`by_length`; or the classical `hoenig`, `regier` for single years, and `regier_mean` for their geometric mean."}
      - {name: year, data_type: bigint, description: "Year of returns, named after the calendar year in which it starts. Each fish's run from its own release."}
      - {name: tag_reporting_rate, data_type: double, description: "The setting, or else the mean for these fish's rewards."}
      - {name: tagging_survival, data_type: double, description: "The setting used."}
      - {name: vulnerable_length_mm, data_type: double, description: "The setting: fish shorter than this at release are left out."}
      - {name: natural_mortality, data_type: double, description: "M, per year. `by_length` and `hoenig` have one for all years."}
      - {name: natural_mortality_se, data_type: double, description: "{{ doc('se') }}"}
      - {name: natural_mortality_lower, data_type: double, description: "{{ doc('lower') }}"}
      - {name: natural_mortality_upper, data_type: double, description: "{{ doc('upper') }}"}
      - {name: f, data_type: double, description: "F, per year, from the fish that were killed."}
      - {name: f_se, data_type: double, description: "{{ doc('se') }}"}
      - {name: f_lower, data_type: double, description: "{{ doc('lower') }}"}
      - {name: f_upper, data_type: double, description: "{{ doc('upper') }}"}
      - {name: survival, data_type: double, description: "exp(-F - M)."}
      - {name: survival_se, data_type: double, description: "{{ doc('se') }}"}
      - {name: survival_lower, data_type: double, description: "{{ doc('lower') }}"}
      - {name: survival_upper, data_type: double, description: "{{ doc('upper') }}"}
      - {name: is_offered, data_type: boolean, description: "Whether the cohort models get this M where the setting `natural_mortality` is unset."}
      - {name: is_recommended, data_type: boolean, description: "The whole series, by the method that `tag_mortality_method` names."}
      - {name: status, data_type: varchar, description: "{{ doc('status') }}"}
      - {name: note, data_type: varchar, description: "{{ doc('note') }}"}
