models:
  - name: stock_recruit_fits
    description: >-
      Recruits against the mature biomass, in kg, of the fished ages.
      One row per waterbody, species and curve.
    config: {access: public}
    constraints: [{type: primary_key, columns: [waterbody, species, curve]}]
    data_tests: [sound_mart]
    columns:
      - {name: waterbody, data_type: varchar, description: "{{ doc('waterbody') }}"}
      - {name: species, data_type: varchar, description: "{{ doc('species') }}"}
      - {name: curve, data_type: varchar, description: "`ricker` or `beverton_holt`."}
      - {name: recruit_age, data_type: bigint, description: "Age at which recruits are counted."}
      - {name: alpha, data_type: double, description: "Recruits per unit of a very small stock."}
      - {name: alpha_se, data_type: double, description: "{{ doc('se') }}"}
      - {name: alpha_lower, data_type: double, description: "{{ doc('lower') }}"}
      - {name: alpha_upper, data_type: double, description: "{{ doc('upper') }}"}
      - {name: beta, data_type: double, description: "Density dependence, per unit of stock."}
      - {name: beta_se, data_type: double, description: "{{ doc('se') }}"}
      - {name: beta_lower, data_type: double, description: "{{ doc('lower') }}"}
      - {name: beta_upper, data_type: double, description: "{{ doc('upper') }}"}
      - {name: max_recruits_n, data_type: double, description: "The curve's peak or asymptote."}
      - {name: residual_sd, data_type: double, description: "Standard deviation of the log recruits."}
      - {name: aic, data_type: double, description: "Akaike's criterion; lower is better."}
      - {name: years_n, data_type: bigint, description: "Years used."}
      - {name: aic_gain, data_type: double, description: "How far the AIC is below that of constant recruitment."}
      - {name: min_stock, data_type: double, description: "The smallest spawning stock, in kg."}
      - {name: max_stock, data_type: double, description: "The largest."}
      - {name: is_recommended, data_type: boolean, description: "The curve with the lesser AIC."}
      - {name: status, data_type: varchar, description: "{{ doc('status') }}"}
      - {name: note, data_type: varchar, description: "{{ doc('note') }}"}
