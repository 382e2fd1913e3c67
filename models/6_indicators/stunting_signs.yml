models:
  - name: stunting_signs
    description: >-
      Whether a stock is stunted: four signs against its peers in waterbody_ranks, or else against
      the species' standard, and a verdict. One row per stock with catches.
    config: {access: public}
    constraints: [{type: primary_key, columns: [waterbody, species]}]
    data_tests: [sound_mart]
    columns:
      - {name: waterbody, data_type: varchar, description: "{{ doc('waterbody') }}"}
      - {name: species, data_type: varchar, description: "{{ doc('species') }}"}
      - {name: verdict, data_type: varchar, description: "`stunted`, `not stunted` or `cannot tell`."}
      - {name: reason, data_type: varchar, description: "The verdict in sentences, with each sign."}
      - {name: signs_n, data_type: bigint, description: "Signs that the stock shows."}
      - {name: judged_n, data_type: bigint, description: "Signs that could be judged, of four."}
      - {name: grows_slowly, data_type: boolean, description: "Whether its fish are short for their age; NULL if that cannot be judged."}
      - {name: matures_small, data_type: boolean, description: "Whether they mature at a small size; NULL if that cannot be judged."}
      - {name: is_thin, data_type: boolean, description: "Whether they are in poor condition; NULL if that cannot be judged."}
      - {name: is_crowded, data_type: boolean, description: "Whether its catch rate is high; NULL if that cannot be judged."}
      - {name: peers_n, data_type: bigint, description: "The most other waters that a sign was compared with; NULL where the species' standard served."}
      - {name: status, data_type: varchar, description: "{{ doc('status') }}"}
      - {name: note, data_type: varchar, description: "{{ doc('note') }}"}
