models:
  - name: fleet_designs
    description: >-
      The nets that fish the lengths of `design_lengths_mm` most evenly. One row per waterbody, species and
      chosen mesh.
    data_tests:
      - grain:
          arguments: {columns: [waterbody, species, mesh_bar_mm]}
    columns:
      - {name: waterbody, description: "{{ doc('waterbody') }}"}
      - {name: species, description: "{{ doc('species') }}"}
      - {name: mesh_bar_mm, description: "Mesh, knot to knot."}
      - {name: nets_n, description: "Nets of this mesh."}
      - {name: length_type, description: "How the fish were measured."}
      - {name: method, description: "{{ doc('curve_method') }}"}
      - {name: length_from_mm, description: "Shortest fish to be sampled."}
      - {name: length_to_mm, description: "Longest fish to be sampled."}
      - {name: cv, description: "Coefficient of variation of the fleet's curve over that range."}
      - {name: lowest, description: "Its lowest point there, over its highest."}
      - {name: is_proven, description: "Whether every possible fleet was tried."}
      - {name: status, description: "{{ doc('status') }}"}
      - {name: note, description: "{{ doc('note') }}"}
