models:
  - name: catchability_fits
    description: >-
      Fishing mortality per net-night for fish of a net's best length.
      One row per waterbody, species and method.
    data_tests:
      - grain:
          arguments: {columns: [waterbody, species, method]}
    columns:
      - {name: waterbody, description: "{{ doc('waterbody') }}"}
      - {name: species, description: "{{ doc('species') }}"}
      - {name: method, description: "The method, as in `catchability_fit`."}
      - {name: catchability, description: "F per net-night at an efficiency of 1."}
      - {name: catchability_se, description: "{{ doc('se') }}"}
      - {name: catchability_lower, description: "{{ doc('lower') }}"}
      - {name: catchability_upper, description: "{{ doc('upper') }}"}
      - {name: intercept, description: "F per net-night at an efficiency of 0."}
      - {name: r, description: "Correlation of F per net-night with efficiency."}
      - {name: cells_n, description: "Years and ages used."}
      - {name: status, description: "{{ doc('status') }}"}
      - {name: note, description: "{{ doc('note') }}"}
