models:
  - name: length_weight_fits
    description: >-
      Weight = a × length^b, from fish weighed singly.
      One row per waterbody, species, length_type, survey and method.
    data_tests:
      - grain:
          arguments: {columns: [waterbody, species, length_type, survey, method]}
    columns:
      - {name: waterbody, description: "{{ doc('waterbody') }}"}
      - {name: species, description: "{{ doc('species') }}"}
      - {name: length_type, description: "Such as total or fork."}
      - {name: survey, description: "Survey; NULL for all surveys together."}
      - {name: method, description: "`ols` or `gm`."}
      - {name: a, description: "The multiplier, for grams and millimetres."}
      - {name: log10_a, description: "Its logarithm."}
      - {name: log10_a_se, description: "{{ doc('se') }}"}
      - {name: b, description: "The exponent."}
      - {name: b_se, description: "{{ doc('se') }}"}
      - {name: b_lower, description: "{{ doc('lower') }}"}
      - {name: b_upper, description: "{{ doc('upper') }}"}
      - {name: r, description: "Correlation of the logarithms."}
      - {name: residual_sd, description: "Standard deviation of log10 weight about the line."}
      - {name: bias_correction, description: "Mean weight over median weight."}
      - {name: fish_n, description: "Fish used."}
      - {name: status, description: "{{ doc('status') }}"}
      - {name: note, description: "{{ doc('note') }}"}
