models:
  - name: selectivity_peaks
    description: >-
      The length that each mesh catches best, by every method. One row per fit group, method and mesh; a
      method that failed has one row, with no mesh. For a user's table, a NULL material or length type means
      any.
    data_tests:
      - grain:
          arguments: {columns: [waterbody, species, survey, material, length_type, method, mesh_bar_mm]}
    columns:
      - {name: waterbody, description: "{{ doc('waterbody') }}"}
      - {name: species, description: "{{ doc('species') }}"}
      - {name: survey, description: "{{ doc('fit_survey') }}"}
      - {name: material, description: "Net material."}
      - {name: length_type, description: "How the fish were measured."}
      - {name: method, description: "{{ doc('curve_method') }}"}
      - {name: mesh_bar_mm, description: "Mesh, knot to knot."}
      - {name: curve, description: "Shape of the curve."}
      - {name: peak_mm, description: "The length caught best."}
      - {name: half_from_mm, description: "Where the curve falls to half, below the peak."}
      - {name: half_to_mm, description: "The same above the peak."}
      - {name: is_used, description: "Whether the curve may correct catches: a table, or the method of `selectivity_correction`."}
      - {name: status, description: "{{ doc('status') }}"}
      - {name: note, description: "{{ doc('note') }}"}
