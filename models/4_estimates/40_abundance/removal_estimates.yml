models:
  - name: removal_estimates
    description: >-
      Abundance at a site from its passes, for all life stages together. One row per waterbody, species,
      survey, site, gear, visit and method.
    config: {access: public}
    constraints: [{type: primary_key, columns: [waterbody, species, survey, site, gear, visited_on, method]}]
    data_tests: [sound_mart]
    columns:
      - {name: waterbody, data_type: varchar, description: "{{ doc('waterbody') }}"}
      - {name: species, data_type: varchar, description: "{{ doc('species') }}"}
      - {name: survey, data_type: varchar, description: "{{ doc('survey') }}"}
      - {name: year, data_type: bigint, description: "{{ doc('survey_year') }}"}
      - {name: site, data_type: varchar, description: "Site."}
      - {name: gear, data_type: varchar, description: "Kind of gear."}
      - {name: method, data_type: varchar, description: "`carle_strub` or `zippin` for equal effort; `leslie`, or `delury` with effort counted to the middle of a pass."}
      - {name: passes_n, data_type: bigint, description: "Passes."}
      - {name: fish_n, data_type: bigint, description: "Fish removed."}
      - {name: abundance, data_type: double, description: "Fish at the site before the first pass."}
      - {name: abundance_se, data_type: double, description: "{{ doc('se') }}"}
      - {name: abundance_lower, data_type: double, description: "{{ doc('lower') }}"}
      - {name: abundance_upper, data_type: double, description: "{{ doc('upper') }}"}
      - {name: capture_probability, data_type: double, description: "Chance that a pass catches a fish."}
      - {name: capture_probability_se, data_type: double, description: "{{ doc('se') }}"}
      - {name: capture_probability_lower, data_type: double, description: "{{ doc('lower') }}"}
      - {name: capture_probability_upper, data_type: double, description: "{{ doc('upper') }}"}
      - {name: catchability, data_type: double, description: "Share of the fish taken per unit of the sets' effort, or per pass without sets."}
      - {name: catchability_se, data_type: double, description: "{{ doc('se') }}"}
      - {name: catchability_lower, data_type: double, description: "{{ doc('lower') }}"}
      - {name: catchability_upper, data_type: double, description: "{{ doc('upper') }}"}
      - {name: is_recommended, data_type: boolean, description: "Carle and Strub's estimate, or Leslie's where the passes differ grossly in effort."}
      - {name: status, data_type: varchar, description: "{{ doc('status') }}"}
      - {name: note, data_type: varchar, description: "{{ doc('note') }}"}
      - {name: visited_on, data_type: date, description: "Day of the first pass. Dated sets tell a survey's visits to a site apart."}
      - {name: ci, data_type: varchar, description: "Kind of limits: `profile` or `fieller`."}
