models:
  - name: tag_retention
    description: >-
      Tag loss among double-marked fish at their first recapture. One row per waterbody, species, kind
      of marks, scope, and year or years at large.
    data_tests:
      - grain:
          arguments: {columns: [waterbody, species, marks, scope, year, years_at_large]}
    columns:
      - {name: waterbody, description: "{{ doc('waterbody') }}"}
      - {name: species, description: "{{ doc('species') }}"}
      - {name: marks, description: "`two_tags`, or `tag_and_clip` where the second mark is permanent."}
      - {name: scope, description: "`all`, by `year` of recapture, or by `years_at_large`."}
      - {name: year, description: "Year of recapture."}
      - {name: years_at_large, description: "Whole years since the release."}
      - {name: intact_n, description: "Fish with both marks."}
      - {name: lost_n, description: "Fish with one tag missing."}
      - {name: retention, description: "Chance that one tag was still on."}
      - {name: retention_se, description: "{{ doc('se') }}"}
      - {name: retention_lower, description: "{{ doc('lower') }}"}
      - {name: retention_upper, description: "{{ doc('upper') }}"}
      - {name: initial_retention, description: "Chance that a tag outlasts the tagging, in scope `all`."}
      - {name: loss_rate, description: "Instantaneous loss of one tag per year after that, in scope `all`."}
      - {name: loss_rate_se, description: "{{ doc('se') }}"}
      - {name: loss_rate_lower, description: "{{ doc('lower') }}"}
      - {name: loss_rate_upper, description: "{{ doc('upper') }}"}
      - {name: status, description: "{{ doc('status') }}"}
      - {name: note, description: "{{ doc('note') }}"}
