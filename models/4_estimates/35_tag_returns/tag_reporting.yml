models:
  - name: tag_reporting
    description: >-
      The share of the tags caught that anglers report, from reward tags. One row per waterbody, species,
      scope and reward.
    config: {access: public}
    constraints: [{type: primary_key, columns: [waterbody, species, scope, reward]}]
    data_tests: [sound_mart]
    columns:
      - {name: waterbody, data_type: varchar, description: "{{ doc('waterbody') }}"}
      - {name: species, data_type: varchar, description: "{{ doc('species') }}"}
      - {name: scope, data_type: varchar, description: "The tags with one `reward`, or as `standard` all that have less than the full reward."}
      - {name: reward, data_type: double, description: "The higher reward of a fish's tags."}
      - {name: full_reward, data_type: double, description: "The reward at which every tag is taken to be reported."}
      - {name: released_n, data_type: bigint, description: "Fish with these tags that were released together with fully rewarded ones."}
      - {name: returned_n, data_type: bigint, description: "Those whose tags were handed in."}
      - {name: reward_released_n, data_type: bigint, description: "The fully rewarded fish released with them."}
      - {name: reward_returned_n, data_type: bigint, description: "Those whose tags were handed in."}
      - {name: reporting_rate, data_type: double, description: "Chance that such a tag is reported once caught."}
      - {name: reporting_rate_se, data_type: double, description: "{{ doc('se') }}"}
      - {name: reporting_rate_lower, data_type: double, description: "{{ doc('lower') }}"}
      - {name: reporting_rate_upper, data_type: double, description: "{{ doc('upper') }}"}
      - {name: is_recommended, data_type: boolean, description: "All standard tags together."}
      - {name: status, data_type: varchar, description: "{{ doc('status') }}"}
      - {name: note, data_type: varchar, description: "{{ doc('note') }}"}
