models:
  - name: growth_responses
    description: >-
      G at each age against temperature, T, and density, D, in kg/ha.
      One row per waterbody, species, age and model.
    data_tests:
      - grain:
          arguments: {columns: [waterbody, species, age, model]}
    columns:
      - {name: waterbody, description: "{{ doc('waterbody') }}"}
      - {name: species, description: "{{ doc('species') }}"}
      - {name: age, description: "Age."}
      - {name: model, description: "The model, as in `growth_response_fit`."}
      - {name: is_used, description: "Whether the yield model takes it, unless growth_coefficients are given."}
      - {name: growth_months, description: "The months of T."}
      - {name: medium, description: "Such as water or air."}
      - {name: depth_m, description: "Depth."}
      - {name: intercept, description: "G at zero temperature and density."}
      - {name: intercept_se, description: "{{ doc('se') }}"}
      - {name: intercept_lower, description: "{{ doc('lower') }}"}
      - {name: intercept_upper, description: "{{ doc('upper') }}"}
      - {name: temperature, description: "Coefficient of T."}
      - {name: temperature_se, description: "{{ doc('se') }}"}
      - {name: temperature_lower, description: "{{ doc('lower') }}"}
      - {name: temperature_upper, description: "{{ doc('upper') }}"}
      - {name: density, description: "Coefficient of D."}
      - {name: density_se, description: "{{ doc('se') }}"}
      - {name: density_lower, description: "{{ doc('lower') }}"}
      - {name: density_upper, description: "{{ doc('upper') }}"}
      - {name: interaction, description: "Coefficient of T × D."}
      - {name: interaction_se, description: "{{ doc('se') }}"}
      - {name: interaction_lower, description: "{{ doc('lower') }}"}
      - {name: interaction_upper, description: "{{ doc('upper') }}"}
      - {name: r_squared, description: "Share of the variance explained."}
      - {name: residual_sd, description: "Standard deviation of G about the model."}
      - {name: years_n, description: "Years used."}
      - {name: status, description: "{{ doc('status') }}"}
      - {name: note, description: "{{ doc('note') }}"}
