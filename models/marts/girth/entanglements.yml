models:
  - name: entanglements
    description: >-
      Whether entangled fish could have been wedged. It needs girths of the parts `eye` and `maximum`. One
      row per waterbody, species, survey, length type and mesh.
    data_tests:
      - grain:
          arguments: {columns: [waterbody, species, survey, length_type, mesh_bar_mm]}
    columns:
      - {name: waterbody, description: "{{ doc('waterbody') }}"}
      - {name: species, description: "{{ doc('species') }}"}
      - {name: survey, description: "{{ doc('survey') }}"}
      - {name: length_type, description: "How the fish were measured."}
      - {name: mesh_bar_mm, description: "Mesh, knot to knot."}
      - {name: entangled_n, description: "Entangled fish with a length."}
      - {name: could_wedge_n, description: "Those that fit the mesh."}
      - {name: too_small_n, description: "Those that would have passed through."}
      - {name: too_large_n, description: "Those that could not have entered past the eye."}
      - {name: status, description: "{{ doc('status') }}"}
      - {name: note, description: "{{ doc('note') }}"}
