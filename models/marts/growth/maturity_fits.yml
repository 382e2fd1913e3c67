models:
  - name: maturity_fits
    description: >-
      Age and length at 50% maturity.
      One row per waterbody, species, survey, sex, measure and length_type.
    data_tests:
      - grain:
          arguments: {columns: [waterbody, species, survey, sex, measure, length_type]}
    columns:
      - {name: waterbody, description: "{{ doc('waterbody') }}"}
      - {name: species, description: "{{ doc('species') }}"}
      - {name: survey, description: "Survey; NULL for all surveys together."}
      - {name: sex, description: "Sex; NULL for all fish together."}
      - {name: measure, description: "`age` or `length_mm`: the unit of `x50`."}
      - {name: length_type, description: "Such as total or fork; NULL for age."}
      - {name: x50, description: "The age or length at 50% maturity."}
      - {name: x50_se, description: "{{ doc('se') }}"}
      - {name: x50_lower, description: "{{ doc('lower') }}"}
      - {name: x50_upper, description: "{{ doc('upper') }}"}
      - {name: slope, description: "Rise of the logit per unit of x."}
      - {name: fish_n, description: "Fish used."}
      - {name: status, description: "{{ doc('status') }}"}
      - {name: note, description: "{{ doc('note') }}"}
