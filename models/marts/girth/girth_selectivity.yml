models:
  - name: girth_selectivity
    description: >-
      Fujimori's selection curves in girth, for wedged fish and those of unknown capture mode. It needs a
      length-girth line and known_populations. One row per sample and mesh; a sample that fails has one row,
      with no mesh.
    data_tests:
      - grain:
          arguments: {columns: [waterbody, species, survey, gear, fleet, effort_source, length_type, mesh_bar_mm]}
    columns:
      - {name: waterbody, description: "{{ doc('waterbody') }}"}
      - {name: species, description: "{{ doc('species') }}"}
      - {name: survey, description: "{{ doc('survey') }}"}
      - {name: gear, description: "Kind of gear."}
      - {name: fleet, description: "{{ doc('sample_fleet') }}"}
      - {name: effort_source, description: "{{ doc('sample_effort') }}"}
      - {name: length_type, description: "How the fish were measured."}
      - {name: mesh_bar_mm, description: "Mesh, knot to knot."}
      - {name: method, description: "The setting `girth_method`."}
      - {name: fish_n, description: "Fish caught."}
      - {name: optimal_girth_mm, description: "The girth caught best."}
      - {name: optimal_girth_mm_se, description: "{{ doc('se') }}"}
      - {name: optimal_girth_mm_lower, description: "{{ doc('lower') }}"}
      - {name: optimal_girth_mm_upper, description: "{{ doc('upper') }}"}
      - {name: width_mm, description: "Standard deviation of the curve."}
      - {name: width_mm_se, description: "{{ doc('se') }}"}
      - {name: width_mm_lower, description: "{{ doc('lower') }}"}
      - {name: width_mm_upper, description: "{{ doc('upper') }}"}
      - {name: girth_from_mm, description: "Smallest girth selected at 5% of the peak."}
      - {name: girth_to_mm, description: "The largest."}
      - {name: mode_mm, description: "The length caught best."}
      - {name: sd_mm, description: "Standard deviation of the curve in length."}
      - {name: efficiency, description: "Share caught of the fish of optimal girth, by the average mesh."}
      - {name: girth_per_mesh, description: "Slope of optimal girth on bar mesh."}
      - {name: girth_intercept_mm, description: "Intercept of that line."}
      - {name: girth_mesh_r, description: "Its correlation."}
      - {name: status, description: "{{ doc('status') }}"}
      - {name: note, description: "{{ doc('note') }}"}
