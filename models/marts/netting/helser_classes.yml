models:
  - name: helser_classes
    description: >-
      The meshes' summed Helser surface and the catch divided by it, for equal effort. One row per fit
      group, kind of fish and length class. Limits need the setting `helser_replicates`.
    data_tests:
      - grain:
          arguments: {columns: [waterbody, species, survey, material, length_type, fish, length_mm]}
    columns:
      - {name: waterbody, description: "{{ doc('waterbody') }}"}
      - {name: species, description: "{{ doc('species') }}"}
      - {name: survey, description: "{{ doc('fit_survey') }}"}
      - {name: material, description: "Net material."}
      - {name: length_type, description: "How the fish were measured."}
      - {name: fish, description: "`all`, `wedged` or `entangled`."}
      - {name: length_mm, description: "Midpoint of the length class."}
      - {name: fish_n, description: "Fish measured."}
      - {name: selectivity, description: "Summed surface, 1 at its highest class."}
      - {name: selectivity_lower, description: "{{ doc('lower') }}"}
      - {name: selectivity_upper, description: "{{ doc('upper') }}"}
      - {name: corrected_n, description: "Fish over selectivity; NULL where that is below 0.02."}
      - {name: corrected_n_lower, description: "{{ doc('lower') }}"}
      - {name: corrected_n_upper, description: "{{ doc('upper') }}"}
