models:
  - name: condition_factors
    description: >-
      Fulton's condition factor by length, from fish weighed singly.
      One row per waterbody, species, survey, length_type and length_from_mm.
    data_tests:
      - grain:
          arguments: {columns: [waterbody, species, survey, length_type, length_from_mm]}
    columns:
      - {name: waterbody, description: "{{ doc('waterbody') }}"}
      - {name: species, description: "{{ doc('species') }}"}
      - {name: survey, description: "{{ doc('survey') }}"}
      - {name: length_type, description: "Such as total or fork."}
      - {name: length_from_mm, description: "Lower edge of the length class."}
      - {name: length_to_mm, description: "Upper edge, which is not included."}
      - {name: fish_n, description: "Fish weighed."}
      - {name: mean_weight_g, description: "Their mean weight."}
      - {name: condition_factor, description: "Mean of 100 × grams / cm³."}
      - {name: condition_factor_se, description: "{{ doc('se') }}"}
