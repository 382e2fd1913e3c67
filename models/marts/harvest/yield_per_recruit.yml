models:
  - name: yield_per_recruit
    description: >-
      Reference points with fixed von Bertalanffy growth.
      One row per waterbody, species, method, capture_age and mesh_bar_mm.
    data_tests:
      - grain:
          arguments: {columns: [waterbody, species, method, capture_age, mesh_bar_mm]}
    columns:
      - {name: waterbody, description: "{{ doc('waterbody') }}"}
      - {name: species, description: "{{ doc('species') }}"}
      - {name: method, description: "`beverton_holt`, by age at first capture, or `thompson_bell`, by mesh."}
      - {name: capture_age, description: "Age from which all fish are caught alike."}
      - {name: mesh_bar_mm, description: "Mesh, knot to knot."}
      - {name: recruit_age, description: "Age at which recruits are counted."}
      - {name: f_01, description: "F0.1: where the yield's slope is a tenth of that at F = 0."}
      - {name: yield_at_f_01_g, description: "Yield per recruit there."}
      - {name: f_max, description: "The F of the yield's first peak; NULL if there is none."}
      - {name: yield_at_f_max_g, description: "Yield per recruit there."}
      - {name: natural_mortality_source, description: "Where M came from: its `method` in natural_mortality_estimates."}
      - {name: status, description: "{{ doc('status') }}"}
      - {name: note, description: "{{ doc('note') }}"}
