models:
  - name: length_distributions
    description: >-
      The lengths of the catch, raw and corrected for selectivity. One row per sample (waterbody, species,
      survey, gear, fleet, effort source, length type, scope and habitat) and length class with fish. The
      status is that of the correction.
    data_tests:
      - grain:
          arguments: {columns: [waterbody, species, survey, gear, fleet, effort_source, length_type, scope, habitat, length_from_mm]}
    columns:
      - {name: waterbody, description: "{{ doc('waterbody') }}"}
      - {name: species, description: "{{ doc('species') }}"}
      - {name: survey, description: "{{ doc('survey') }}"}
      - {name: gear, description: "Kind of gear."}
      - {name: fleet, description: "{{ doc('sample_fleet') }}"}
      - {name: effort_source, description: "{{ doc('sample_effort') }}"}
      - {name: length_type, description: "How the fish were measured."}
      - {name: scope, description: "{{ doc('sample_scope') }}"}
      - {name: habitat, description: "Habitat."}
      - {name: length_from_mm, description: "Lower edge of the length class, included."}
      - {name: length_to_mm, description: "Upper edge of the length class, excluded."}
      - {name: mean_length_mm, description: "Mean length of the class's fish."}
      - {name: measured_n, description: "Fish measured."}
      - {name: fish_n, description: "Those raised to the whole catch."}
      - {name: share, description: "Share of the catch."}
      - {name: share_se, description: "{{ doc('se') }}"}
      - {name: share_lower, description: "{{ doc('lower') }}"}
      - {name: share_upper, description: "{{ doc('upper') }}"}
      - {name: method, description: "{{ doc('curve_method') }}"}
      - {name: selectivity, description: "The nets' combined selectivity, 1 at its peak."}
      - {name: corrected_n, description: "Fish over selectivity: a relative number."}
      - {name: corrected_share, description: "Share of the corrected classes."}
      - {name: corrected_share_se, description: "{{ doc('se') }}"}
      - {name: corrected_share_lower, description: "{{ doc('lower') }}"}
      - {name: corrected_share_upper, description: "{{ doc('upper') }}"}
      - {name: status, description: "{{ doc('status') }}"}
      - {name: note, description: "{{ doc('note') }}"}
