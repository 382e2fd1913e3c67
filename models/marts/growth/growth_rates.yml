models:
  - name: growth_rates
    description: >-
      Ricker's G from the last two rings of the same fish, which corrects for size-selective mortality.
      One row per waterbody, species, year and age.
    data_tests:
      - grain:
          arguments: {columns: [waterbody, species, year, age]}
    columns:
      - {name: waterbody, description: "{{ doc('waterbody') }}"}
      - {name: species, description: "{{ doc('species') }}"}
      - {name: year, description: "Year in which the growth began."}
      - {name: age, description: "Age then."}
      - {name: g, description: "Instantaneous growth in weight over the year."}
      - {name: fish_n, description: "Fish measured."}
      - {name: start_length_mm, description: "Their mean length at the last ring but one."}
      - {name: end_length_mm, description: "And at the last."}
      - {name: length_weight_b, description: "The exponent used."}
      - {name: source, description: "`annuli`, or `given` in stock_at_age."}
      - {name: status, description: "{{ doc('status') }}"}
      - {name: note, description: "{{ doc('note') }}"}
