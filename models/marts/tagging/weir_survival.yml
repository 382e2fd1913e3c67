models:
  - name: weir_survival
    description: >-
      Minimum survival of fish tagged at a weir, over the season that follows. One row per waterbody,
      species, direction, year of release, scope and length class.
    data_tests:
      - grain:
          arguments: {columns: [waterbody, species, direction, release_year, scope, length_from_mm]}
    columns:
      - {name: waterbody, description: "{{ doc('waterbody') }}"}
      - {name: species, description: "{{ doc('species') }}"}
      - {name: direction, description: "Which way the fish were going when tagged: `down` or `up`."}
      - {name: release_year, description: "Calendar year of tagging; NULL for all years but `weir_excluded_years`."}
      - {name: scope, description: "`length_class`, or `pooled` for all lengths."}
      - {name: length_from_mm, description: "Lower edge of the length class, included."}
      - {name: length_to_mm, description: "Upper edge of the length class, excluded."}
      - {name: released_n, description: "Fish tagged."}
      - {name: at_weir_n, description: "Those seen at the weir again."}
      - {name: fished_n, description: "Those caught elsewhere, and never seen at the weir again."}
      - {name: min_survival, description: "The share of both. Missed fish and lost tags make it too low."}
      - {name: min_survival_se, description: "{{ doc('se') }}"}
      - {name: min_survival_lower, description: "{{ doc('lower') }}"}
      - {name: min_survival_upper, description: "{{ doc('upper') }}"}
      - {name: status, description: "{{ doc('status') }}"}
      - {name: note, description: "{{ doc('note') }}"}
