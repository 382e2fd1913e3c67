models:
  - name: empirical_curves
    description: >-
      Gulland and Harding's selection curve. One row per fit group and point. selectivity_peaks says why a
      group has none.
    data_tests:
      - grain:
          arguments: {columns: [waterbody, species, survey, material, length_type, length_per_mesh]}
    columns:
      - {name: waterbody, description: "{{ doc('waterbody') }}"}
      - {name: species, description: "{{ doc('species') }}"}
      - {name: survey, description: "{{ doc('fit_survey') }}"}
      - {name: material, description: "Net material."}
      - {name: length_type, description: "How the fish were measured."}
      - {name: length_per_mesh, description: "Fish length over bar mesh."}
      - {name: selectivity, description: "Relative efficiency, 1 at the peak."}
