models:
  - name: fish_approaches
    description: >-
      Fish that came to the average panel in one set, from its catch. One row per waterbody, species,
      survey, method, fleet, mesh and length class, for stocks with a swimming speed or net capacity.
    data_tests:
      - grain:
          arguments: {columns: [waterbody, species, survey, method, fleet, mesh_bar_mm, length_type, length_from_mm]}
    columns:
      - {name: waterbody, description: "{{ doc('waterbody') }}"}
      - {name: species, description: "{{ doc('species') }}"}
      - {name: survey, description: "{{ doc('survey') }}"}
      - {name: method, description: "`proportional`, or `lobyrev` for the published equation 12; see fish_approaching."}
      - {name: fleet, description: "Fleet."}
      - {name: mesh_bar_mm, description: "Mesh, knot to knot."}
      - {name: length_type, description: "How the fish were measured."}
      - {name: length_from_mm, description: "Lower edge of the length class, included."}
      - {name: length_to_mm, description: "Upper edge of the length class, excluded."}
      - {name: catch_n, description: "Mean catch."}
      - {name: retention_source, description: "`given`, `jaw_and_girth` or `curve`."}
      - {name: retention, description: "The chance that a fish which touches the net is held."}
      - {name: capacity_n, description: "The most fish that the panel can hold."}
      - {name: saturation, description: "The factor for saturation."}
      - {name: contacted_n, description: "Fish that touched the panel."}
      - {name: approached_n, description: "Fish that came to it."}
      - {name: status, description: "{{ doc('status') }}"}
      - {name: note, description: "{{ doc('note') }}"}
