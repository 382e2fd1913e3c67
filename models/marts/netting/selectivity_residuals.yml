models:
  - name: selectivity_residuals
    description: >-
      Deviance residuals of the best SELECT curve. One row per fit group, sample, mesh and length class.
    data_tests:
      - grain:
          arguments: {columns: [waterbody, species, survey, material, length_type, sample, mesh_bar_mm, length_from_mm, length_to_mm]}
    columns:
      - {name: waterbody, description: "{{ doc('waterbody') }}"}
      - {name: species, description: "{{ doc('species') }}"}
      - {name: survey, description: "{{ doc('fit_survey') }}"}
      - {name: material, description: "Net material."}
      - {name: length_type, description: "How the fish were measured."}
      - {name: sample, description: "Numbers the groups of surveys and habitats that divided their effort alike."}
      - {name: mesh_bar_mm, description: "Mesh, knot to knot."}
      - {name: length_from_mm, description: "Lower edge of the length class, included."}
      - {name: length_to_mm, description: "Upper edge of the length class, excluded."}
      - {name: curve, description: "Shape of the curve."}
      - {name: fish_n, description: "Fish measured."}
      - {name: expected_n, description: "Fish that the curve expects."}
      - {name: deviance_residual, description: "Beyond ±2, the cell is fitted poorly."}
