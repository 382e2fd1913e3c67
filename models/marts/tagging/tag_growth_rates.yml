models:
  - name: tag_growth_rates
    description: >-
      Instantaneous growth in length of fish recaptured after one year. One row per waterbody, species,
      sex and length class at release.
    data_tests:
      - grain:
          arguments: {columns: [waterbody, species, sex, length_from_mm]}
    columns:
      - {name: waterbody, description: "{{ doc('waterbody') }}"}
      - {name: species, description: "{{ doc('species') }}"}
      - {name: sex, description: "Sex; NULL for all fish together."}
      - {name: length_from_mm, description: "Lower edge of the length class, included."}
      - {name: length_to_mm, description: "Upper edge of the length class, excluded."}
      - {name: g_length, description: "Mean of ln(recapture length / release length) per year."}
      - {name: g_length_se, description: "{{ doc('se') }}"}
      - {name: g_length_lower, description: "{{ doc('lower') }}"}
      - {name: g_length_upper, description: "{{ doc('upper') }}"}
      - {name: fish_n, description: "Fish."}
      - {name: status, description: "{{ doc('status') }}"}
      - {name: note, description: "{{ doc('note') }}"}
