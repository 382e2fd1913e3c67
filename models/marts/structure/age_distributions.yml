models:
  - name: age_distributions
    description: >-
      The ages of the catch, raw and corrected for selectivity. One row per sample, as in
      length_distributions, and age with fish.
    data_tests:
      - grain:
          arguments: {columns: [waterbody, species, survey, gear, fleet, effort_source, length_type, scope, habitat, age]}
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
      - {name: age, description: "Age in whole years."}
      - {name: key_source, description: "`own` or `borrowed`; `none` where fish were aged but not measured."}
      - {name: fish_n, description: "Fish of this age in the catch."}
      - {name: share, description: "Their share of it, fish outside the key included."}
      - {name: share_se, description: "{{ doc('se') }}"}
      - {name: share_lower, description: "{{ doc('lower') }}"}
      - {name: share_upper, description: "{{ doc('upper') }}"}
      - {name: mean_length_mm, description: "Their mean length."}
      - {name: mean_length_mm_se, description: "{{ doc('se') }}"}
      - {name: corrected_n, description: "Their relative number after correction."}
      - {name: corrected_share, description: "Their share of the corrected fish."}
      - {name: corrected_share_se, description: "{{ doc('se') }}"}
      - {name: corrected_share_lower, description: "{{ doc('lower') }}"}
      - {name: corrected_share_upper, description: "{{ doc('upper') }}"}
      - {name: corrected_mean_length_mm, description: "Their mean length after correction."}
      - {name: outside_n, description: "Fish of the sample in length classes that the key lacks."}
      - {name: status, description: "{{ doc('status') }}"}
      - {name: note, description: "{{ doc('note') }}"}
