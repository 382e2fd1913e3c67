models:
  - name: maturity_at_age
    description: >-
      The share of fish that are mature.
      One row per waterbody, species, survey, sex and age.
    data_tests:
      - grain:
          arguments: {columns: [waterbody, species, survey, sex, age]}
    columns:
      - {name: waterbody, description: "{{ doc('waterbody') }}"}
      - {name: species, description: "{{ doc('species') }}"}
      - {name: survey, description: "Survey; NULL for all surveys together."}
      - {name: sex, description: "Sex; NULL for all fish together."}
      - {name: age, description: "Age."}
      - {name: fish_n, description: "Fish of known maturity."}
      - {name: mature_n, description: "Those mature."}
      - {name: share_mature, description: "Their share."}
