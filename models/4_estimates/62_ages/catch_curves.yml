models:
  - name: catch_curves
    description: >-
      Total mortality and survival from raw and from corrected ages. One row per sample, as in
      length_distributions, and method. `status` and `note` are for the raw estimate.
    config: {access: public}
    constraints: [{type: primary_key, columns: [waterbody, species, survey, gear, fleet, effort_source, length_type, scope, habitat, method]}]
    data_tests: [sound_mart]
    columns:
      - {name: waterbody, data_type: varchar, description: "{{ doc('waterbody') }}"}
      - {name: species, data_type: varchar, description: "{{ doc('species') }}"}
      - {name: survey, data_type: varchar, description: "{{ doc('survey') }}"}
      - {name: year, data_type: bigint, description: "{{ doc('survey_year') }}"}
      - {name: gear, data_type: varchar, description: "Kind of gear."}
      - {name: fleet, data_type: varchar, description: "{{ doc('sample_fleet') }}"}
      - {name: effort_source, data_type: varchar, description: "{{ doc('sample_effort') }}"}
      - {name: length_type, data_type: varchar, description: "How the fish were measured."}
      - {name: scope, data_type: varchar, description: "{{ doc('sample_scope') }}"}
      - {name: habitat, data_type: varchar, description: "Habitat."}
      - {name: method, data_type: varchar, description: "`poisson`, `regression`, `weighted` or `chapman_robson`, which needs every fish aged."}
      - {name: first_age, data_type: bigint, description: "Youngest raw age used."}
      - {name: last_age, data_type: bigint, description: "Oldest raw age used."}
      - {name: z, data_type: double, description: "Instantaneous total mortality from the raw ages."}
      - {name: z_se, data_type: double, description: "{{ doc('se') }}"}
      - {name: z_lower, data_type: double, description: "{{ doc('lower') }}"}
      - {name: z_upper, data_type: double, description: "{{ doc('upper') }}"}
      - {name: survival, data_type: double, description: "Annual survival from the raw ages."}
      - {name: survival_lower, data_type: double, description: "{{ doc('lower') }}"}
      - {name: survival_upper, data_type: double, description: "{{ doc('upper') }}"}
      - {name: corrected_first_age, data_type: bigint, description: "Youngest corrected age used."}
      - {name: corrected_last_age, data_type: bigint, description: "Oldest corrected age used."}
      - {name: corrected_z, data_type: double, description: "Instantaneous total mortality from the corrected ages."}
      - {name: corrected_z_se, data_type: double, description: "{{ doc('se') }}"}
      - {name: corrected_z_lower, data_type: double, description: "{{ doc('lower') }}"}
      - {name: corrected_z_upper, data_type: double, description: "{{ doc('upper') }}"}
      - {name: corrected_survival, data_type: double, description: "Annual survival from the corrected ages."}
      - {name: corrected_survival_lower, data_type: double, description: "{{ doc('lower') }}"}
      - {name: corrected_survival_upper, data_type: double, description: "{{ doc('upper') }}"}
      - {name: fish_n, data_type: double, description: "Fish of the raw ages used."}
      - {name: outside_n, data_type: double, description: "Fish that the key gives no age."}
      - {name: is_recommended, data_type: boolean, description: "The Poisson fit to the whole survey."}
      - {name: corrected_status, data_type: varchar, description: "Status of the corrected estimate."}
      - {name: corrected_note, data_type: varchar, description: "Its note."}
      - {name: status, data_type: varchar, description: "{{ doc('status') }}"}
      - {name: note, data_type: varchar, description: "{{ doc('note') }}"}
