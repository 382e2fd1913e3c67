models:
  - name: sampling_occasions
    description: >-
      The samples in `tag_events`, from their labels or dates. One row per waterbody, species and
      occasion.
    data_tests:
      - grain:
          arguments: {columns: [waterbody, species, occasion_n]}
    columns:
      - {name: waterbody, description: "{{ doc('waterbody') }}"}
      - {name: species, description: "{{ doc('species') }}"}
      - {name: occasion_n, description: "Number of the occasion among the stock's, from 1."}
      - {name: occasion, description: "Its label in the data."}
      - {name: first_day, description: "Its first day, or the earliest that its rows allow."}
      - {name: last_day, description: "Its last day, or the latest that its rows allow."}
      - {name: experiment, description: "Its experiment, if it has only one."}
      - {name: caught_n, description: "Fish examined; a numbered fish counts once."}
      - {name: recaptured_n, description: "Those that were marked before."}
      - {name: newly_marked_n, description: "Those that were marked now."}
      - {name: released_n, description: "Marked fish put back."}
