models:
  - name: encountered_distributions
    description: >-
      Lengths of the fish that met the nets, from the curves in girth_selectivity. Only girths that those
      meshes select are represented. One row per sample and length class.
    data_tests:
      - grain:
          arguments: {columns: [waterbody, species, survey, gear, fleet, effort_source, length_type, length_mm]}
    columns:
      - {name: waterbody, description: "{{ doc('waterbody') }}"}
      - {name: species, description: "{{ doc('species') }}"}
      - {name: survey, description: "{{ doc('survey') }}"}
      - {name: gear, description: "Kind of gear."}
      - {name: fleet, description: "{{ doc('sample_fleet') }}"}
      - {name: effort_source, description: "{{ doc('sample_effort') }}"}
      - {name: length_type, description: "How the fish were measured."}
      - {name: length_mm, description: "Midpoint of the length class."}
      - {name: fish_n, description: "Wedged fish, scaled to equal effort."}
      - {name: encountered_n, description: "Fish that would have been caught at full selectivity."}
      - {name: share, description: "The class's share of those."}
      - {name: available_share, description: "Its share of the known population."}
      - {name: meshes_n, description: "Meshes that have a curve."}
      - {name: ks_distance, description: "Kolmogorov distance between the two distributions."}
      - {name: ks_p_value, description: "Its approximate p-value; a small one means that they differ."}
      - {name: status, description: "{{ doc('status') }}"}
      - {name: note, description: "{{ doc('note') }}"}
