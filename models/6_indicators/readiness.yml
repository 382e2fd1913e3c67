models:
  - name: readiness
    description: >-
      Which questions the data answers, and what the others need. One row per waterbody, species and
      question.
    config: {access: public}
    constraints: [{type: primary_key, columns: [waterbody, species, question]}]
    data_tests: [sound_mart]
    columns:
      - {name: waterbody, data_type: varchar, description: "{{ doc('waterbody') }}"}
      - {name: species, data_type: varchar, description: "{{ doc('species') }}"}
      - {name: question, data_type: varchar, description: "What is asked, such as `growth` or `best_mesh`."}
      - {name: is_answered, data_type: boolean, description: "Whether the mart has a recommended estimate that stands."}
      - {name: mart, data_type: varchar, description: "The mart that answers it."}
      - {name: needs, data_type: varchar, description: "The data that is lacking, or else what is wrong with the data that there is. NULL once it is answered."}
      - {name: is_tried, data_type: boolean, description: "Whether it is answered, or the data that it takes was collected and the mart refused it."}
      - {name: next_input, data_type: varchar, description: "The input or setting that is lacking, where only one is."}
