models:
  - name: weir_cohorts
    description: >-
      A cohort followed for six years from its first descent, by weir_survival and tag_growth_fits. One
      row per waterbody, species, sex, year and direction.
    data_tests:
      - grain:
          arguments: {columns: [waterbody, species, sex, years_after, direction]}
    columns:
      - {name: waterbody, description: "{{ doc('waterbody') }}"}
      - {name: species, description: "{{ doc('species') }}"}
      - {name: sex, description: "Sex of the growth line; NULL for all fish. Survival is that of all fish."}
      - {name: growth_method, description: "`ols` for the one-year line, or `fabens` where there is none."}
      - {name: years_after, description: "Years since the first descent."}
      - {name: direction, description: "The passage: `down` or `up`."}
      - {name: length_mm, description: "Length at this passage."}
      - {name: g_length, description: "Instantaneous growth in length until the next."}
      - {name: survival, description: "Minimum survival until the next."}
      - {name: yearly_survival, description: "Minimum survival from the previous passage to the next."}
      - {name: share_alive, description: "Least share of the cohort that reaches this passage."}
      - {name: status, description: "{{ doc('status') }}"}
      - {name: note, description: "{{ doc('note') }}"}
