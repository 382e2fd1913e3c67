models:
  - name: stock_recruit_fits
    description: >-
      Recruits against the mature biomass, in kg, of the fished ages.
      One row per waterbody, species and curve.
    data_tests:
      - grain:
          arguments: {columns: [waterbody, species, curve]}
    columns:
      - {name: waterbody, description: "{{ doc('waterbody') }}"}
      - {name: species, description: "{{ doc('species') }}"}
      - {name: curve, description: "`ricker` or `beverton_holt`."}
      - {name: recruit_age, description: "Age at which recruits are counted."}
      - {name: alpha, description: "Recruits per unit of a very small stock."}
      - {name: alpha_se, description: "{{ doc('se') }}"}
      - {name: alpha_lower, description: "{{ doc('lower') }}"}
      - {name: alpha_upper, description: "{{ doc('upper') }}"}
      - {name: beta, description: "Density dependence, per unit of stock."}
      - {name: beta_se, description: "{{ doc('se') }}"}
      - {name: beta_lower, description: "{{ doc('lower') }}"}
      - {name: beta_upper, description: "{{ doc('upper') }}"}
      - {name: max_recruits_n, description: "The curve's peak or asymptote."}
      - {name: residual_sd, description: "Standard deviation of the log recruits."}
      - {name: aic, description: "Akaike's criterion; lower is better."}
      - {name: years_n, description: "Years used."}
      - {name: status, description: "{{ doc('status') }}"}
      - {name: note, description: "{{ doc('note') }}"}
