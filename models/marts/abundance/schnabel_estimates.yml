models:
  - name: schnabel_estimates
    description: >-
      Abundance of a closed population sampled on three occasions or more. One row per waterbody,
      species, experiment and method.
    data_tests:
      - grain:
          arguments: {columns: [waterbody, species, experiment, method]}
    columns:
      - {name: waterbody, description: "{{ doc('waterbody') }}"}
      - {name: species, description: "{{ doc('species') }}"}
      - {name: experiment, description: "The experiment; the survey unless the data names one."}
      - {name: method, description: "`chapman`, `schnabel` or `schumacher`, as in the function `schnabel`."}
      - {name: first_day, description: "Start of the first sample."}
      - {name: last_day, description: "End of the last sample."}
      - {name: occasions_n, description: "Samples."}
      - {name: caught_n, description: "Fish examined in all of them."}
      - {name: recaptured_n, description: "Marked fish among those."}
      - {name: abundance, description: "Fish in the population."}
      - {name: abundance_se, description: "{{ doc('se') }}"}
      - {name: abundance_lower, description: "{{ doc('lower') }}"}
      - {name: abundance_upper, description: "{{ doc('upper') }}"}
      - {name: status, description: "{{ doc('status') }}"}
      - {name: note, description: "{{ doc('note') }}"}
