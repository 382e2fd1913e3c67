models:
  - name: structure_comparisons
    description: >-
      Which of two structures or radii of the same fish follows length more closely.
      One row per waterbody, species, first_structure and second_structure.
    data_tests:
      - grain:
          arguments: {columns: [waterbody, species, first_structure, second_structure]}
    columns:
      - {name: waterbody, description: "{{ doc('waterbody') }}"}
      - {name: species, description: "{{ doc('species') }}"}
      - {name: first_structure, description: "One structure."}
      - {name: second_structure, description: "The other."}
      - {name: better_structure, description: "The one with the higher correlation, if P is below 0.05."}
      - {name: first_r, description: "Correlation of the first with y."}
      - {name: second_r, description: "Correlation of the second with y."}
      - {name: statistic, description: "Williams's t; positive where the first is better."}
      - {name: p_value, description: "Two-sided probability, if they are equal."}
      - {name: fish_n, description: "Fish with both."}
      - {name: status, description: "{{ doc('status') }}"}
      - {name: note, description: "{{ doc('note') }}"}
