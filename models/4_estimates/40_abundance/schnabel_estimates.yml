models:
  - name: schnabel_estimates
    description: >-
      Abundance of a closed population sampled on three occasions or more. One row per waterbody,
      species, experiment and method.
    config: {access: public}
    constraints: [{type: primary_key, columns: [waterbody, species, experiment, method]}]
    data_tests: [sound_mart]
    columns:
      - {name: waterbody, data_type: varchar, description: "{{ doc('waterbody') }}"}
      - {name: species, data_type: varchar, description: "{{ doc('species') }}"}
      - {name: experiment, data_type: varchar, description: "The experiment; the survey unless the data names one."}
      - {name: method, data_type: varchar, description: "`chapman`, `schnabel` or `schumacher`, as in the function `schnabel`."}
      - {name: year, data_type: bigint, description: "Year of `first_day`."}
      - {name: first_day, data_type: date, description: "Start of the first sample."}
      - {name: last_day, data_type: date, description: "End of the last sample."}
      - {name: occasions_n, data_type: bigint, description: "Samples."}
      - {name: caught_n, data_type: bigint, description: "Fish examined in all of them."}
      - {name: recaptured_n, data_type: bigint, description: "Marked fish among those."}
      - {name: abundance, data_type: double, description: "Fish in the population."}
      - {name: abundance_se, data_type: double, description: "{{ doc('se') }}"}
      - {name: abundance_lower, data_type: double, description: "{{ doc('lower') }}"}
      - {name: abundance_upper, data_type: double, description: "{{ doc('upper') }}"}
      - {name: is_recommended, data_type: boolean, description: "Chapman's form."}
      - {name: status, data_type: varchar, description: "{{ doc('status') }}"}
      - {name: note, data_type: varchar, description: "{{ doc('note') }}"}
      - {name: ci, data_type: varchar, description: "Kind of limits: `wilson`, from the score test."}
