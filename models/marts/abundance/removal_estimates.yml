models:
  - name: removal_estimates
    description: >-
      Abundance at a site from the passes in `catches`. One row per waterbody, species, survey, site,
      gear and method.
    data_tests:
      - grain:
          arguments: {columns: [waterbody, species, survey, site, gear, method]}
    columns:
      - {name: waterbody, description: "{{ doc('waterbody') }}"}
      - {name: species, description: "{{ doc('species') }}"}
      - {name: survey, description: "{{ doc('survey') }}"}
      - {name: site, description: "Site."}
      - {name: gear, description: "Kind of gear."}
      - {name: method, description: "`carle_strub` or `zippin` for equal effort; `leslie`, or `delury` with effort counted to the middle of a pass."}
      - {name: passes_n, description: "Passes."}
      - {name: fish_n, description: "Fish removed."}
      - {name: abundance, description: "Fish at the site before the first pass."}
      - {name: abundance_se, description: "{{ doc('se') }}"}
      - {name: abundance_lower, description: "{{ doc('lower') }}"}
      - {name: abundance_upper, description: "{{ doc('upper') }}"}
      - {name: capture_probability, description: "Chance that a pass catches a fish."}
      - {name: capture_probability_se, description: "{{ doc('se') }}"}
      - {name: capture_probability_lower, description: "{{ doc('lower') }}"}
      - {name: capture_probability_upper, description: "{{ doc('upper') }}"}
      - {name: catchability, description: "Share of the fish taken per unit of the sets' effort, or per pass without sets."}
      - {name: catchability_se, description: "{{ doc('se') }}"}
      - {name: catchability_lower, description: "{{ doc('lower') }}"}
      - {name: catchability_upper, description: "{{ doc('upper') }}"}
      - {name: status, description: "{{ doc('status') }}"}
      - {name: note, description: "{{ doc('note') }}"}
