models:
  - name: capture_histories
    description: >-
      What is known of each fish with a numbered tag. One row per waterbody, species and tag; fish that
      share a number are left out.
    data_tests:
      - grain:
          arguments: {columns: [waterbody, species, tag_id]}
    columns:
      - {name: waterbody, description: "{{ doc('waterbody') }}"}
      - {name: species, description: "{{ doc('species') }}"}
      - {name: tag_id, description: "Tag number."}
      - {name: second_tag_id, description: "Second tag of a double-marked fish."}
      - {name: experiment, description: "The experiment in which it was released."}
      - {name: treatment, description: "Treatment at release."}
      - {name: sex, description: "Sex at release."}
      - {name: released_on, description: "Date of release."}
      - {name: release_year, description: "Year of release, as in tag_returns."}
      - {name: release_length_mm, description: "Length at release."}
      - {name: recaptures_n, description: "Recaptures, within samples or not."}
      - {name: last_seen_on, description: "Date of the last recapture."}
      - {name: last_length_mm, description: "Length at the last recapture that has one."}
      - {name: days_at_large, description: "Days from the release to the last recapture."}
      - {name: fate, description: "`at_large` when last seen, `killed`, `tags_removed`, or `unknown` if the last recapture does not say."}
      - {name: occasions, description: "The sampling_occasions on which it was caught, such as `1,4`."}
      - {name: history, description: "The same as ones and zeros, such as `1001`, for stocks with at most 62 occasions."}
