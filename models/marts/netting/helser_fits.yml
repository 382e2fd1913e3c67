models:
  - name: helser_fits
    description: >-
      Helser's skew-normal surface, in bar meshes and with the defaults of helser_fit but four starts. One
      row per fit group and kind of fish. A row can be passed to selectivity_at.
    data_tests:
      - grain:
          arguments: {columns: [waterbody, species, survey, material, length_type, fish]}
    columns:
      - {name: waterbody, description: "{{ doc('waterbody') }}"}
      - {name: species, description: "{{ doc('species') }}"}
      - {name: survey, description: "{{ doc('fit_survey') }}"}
      - {name: material, description: "Net material."}
      - {name: length_type, description: "How the fish were measured."}
      - {name: fish, description: "`all`, `wedged` or `entangled`."}
      - {name: curve, description: "Shape of the curve."}
      - {name: mu_0, description: "Intercept of μ on the mesh."}
      - {name: mu_0_se, description: "{{ doc('se') }}"}
      - {name: mu_0_lower, description: "{{ doc('lower') }}"}
      - {name: mu_0_upper, description: "{{ doc('upper') }}"}
      - {name: mu_1, description: "Slope of μ."}
      - {name: mu_1_se, description: "{{ doc('se') }}"}
      - {name: mu_1_lower, description: "{{ doc('lower') }}"}
      - {name: mu_1_upper, description: "{{ doc('upper') }}"}
      - {name: sigma_0, description: "Intercept of σ on the mesh."}
      - {name: sigma_0_se, description: "{{ doc('se') }}"}
      - {name: sigma_0_lower, description: "{{ doc('lower') }}"}
      - {name: sigma_0_upper, description: "{{ doc('upper') }}"}
      - {name: sigma_1, description: "Slope of σ."}
      - {name: sigma_1_se, description: "{{ doc('se') }}"}
      - {name: sigma_1_lower, description: "{{ doc('lower') }}"}
      - {name: sigma_1_upper, description: "{{ doc('upper') }}"}
      - {name: q, description: "Skewness coefficient."}
      - {name: q_se, description: "{{ doc('se') }}"}
      - {name: q_lower, description: "{{ doc('lower') }}"}
      - {name: q_upper, description: "{{ doc('upper') }}"}
      - {name: r_squared, description: "1 - residual squares / squared shares."}
      - {name: centred_r_squared, description: "The usual r², about the mean share."}
      - {name: optima_n, description: "Different optima found."}
      - {name: cells_n, description: "Cells fitted."}
      - {name: negative_n, description: "Those in which the surface is negative."}
      - {name: meshes_n, description: "Meshes fitted."}
      - {name: replicates_n, description: "Bootstrap refits that settled."}
      - {name: fish_n, description: "Fish measured."}
      - {name: status, description: "{{ doc('status') }}"}
      - {name: note, description: "{{ doc('note') }}"}
