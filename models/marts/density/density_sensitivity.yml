models:
  - name: density_sensitivity
    description: >-
      How total density answers a change in one setting. One row per waterbody, species, survey, model,
      parameter and change_pct.
    data_tests:
      - grain:
          arguments: {columns: [waterbody, species, survey, model, parameter, change_pct]}
    columns:
      - {name: waterbody, description: "{{ doc('waterbody') }}"}
      - {name: species, description: "{{ doc('species') }}"}
      - {name: survey, description: "{{ doc('survey') }}"}
      - {name: model, description: "Model of movement, as in fish_density."}
      - {name: parameter, description: "`swimming_speed_m_s`, `step_s`, `mouth_angle_deg` or `net_capacity_per_m2`."}
      - {name: change_pct, description: "Its change: ±20 or ±50."}
      - {name: fish_per_m3, description: "Density with that change."}
      - {name: density_change_pct, description: "The change in density."}
      - {name: status, description: "{{ doc('status') }}"}
      - {name: note, description: "{{ doc('note') }}"}
