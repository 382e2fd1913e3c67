models:
  - name: catch_curves
    description: >-
      Total mortality and survival from raw and from corrected ages. One row per sample, as in
      length_distributions, and method. `status` and `note` are for the raw estimate.
    data_tests:
      - grain:
          arguments: {columns: [waterbody, species, survey, gear, fleet, effort_source, length_type, scope, habitat, method]}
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
      - {name: method, description: "`poisson`, `regression`, `weighted` or `chapman_robson`, which needs every fish aged."}
      - {name: first_age, description: "Youngest raw age used."}
      - {name: last_age, description: "Oldest raw age used."}
      - {name: z, description: "Instantaneous total mortality from the raw ages."}
      - {name: z_se, description: "{{ doc('se') }}"}
      - {name: z_lower, description: "{{ doc('lower') }}"}
      - {name: z_upper, description: "{{ doc('upper') }}"}
      - {name: survival, description: "Annual survival from the raw ages."}
      - {name: survival_lower, description: "{{ doc('lower') }}"}
      - {name: survival_upper, description: "{{ doc('upper') }}"}
      - {name: corrected_first_age, description: "Youngest corrected age used."}
      - {name: corrected_last_age, description: "Oldest corrected age used."}
      - {name: corrected_z, description: "Instantaneous total mortality from the corrected ages."}
      - {name: corrected_z_se, description: "{{ doc('se') }}"}
      - {name: corrected_z_lower, description: "{{ doc('lower') }}"}
      - {name: corrected_z_upper, description: "{{ doc('upper') }}"}
      - {name: corrected_survival, description: "Annual survival from the corrected ages."}
      - {name: corrected_survival_lower, description: "{{ doc('lower') }}"}
      - {name: corrected_survival_upper, description: "{{ doc('upper') }}"}
      - {name: fish_n, description: "Fish of the raw ages used."}
      - {name: outside_n, description: "Fish that the key gives no age."}
      - {name: corrected_status, description: "Status of the corrected estimate."}
      - {name: corrected_note, description: "Its note."}
      - {name: status, description: "{{ doc('status') }}"}
      - {name: note, description: "{{ doc('note') }}"}
