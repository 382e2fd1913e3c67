models:
  - name: age_length_keys
    description: >-
      The age-length key used for each survey. One row per waterbody, species, survey, length type, length
      class and age.
    data_tests:
      - grain:
          arguments: {columns: [waterbody, species, survey, length_type, length_from_mm, age]}
    columns:
      - {name: waterbody, description: "{{ doc('waterbody') }}"}
      - {name: species, description: "{{ doc('species') }}"}
      - {name: survey, description: "{{ doc('survey') }}"}
      - {name: length_type, description: "How the fish were measured."}
      - {name: length_from_mm, description: "Lower edge of the length class, included."}
      - {name: age, description: "Age in whole years."}
      - {name: length_to_mm, description: "Upper edge of the length class, excluded."}
      - {name: key_source, description: "`own` aged fish, or `borrowed` from age_keys."}
      - {name: aged_n, description: "Aged fish; NULL for a key of proportions."}
      - {name: proportion, description: "Share of this age in the class."}
