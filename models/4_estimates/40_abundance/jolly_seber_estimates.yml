models:
  - name: jolly_seber_estimates
    description: >-
      Abundance, survival and recruitment of an open population with numbered tags. One row per
      waterbody, species and occasion; a stock that has no estimates has one row that says why.
    config: {access: public}
    constraints: [{type: primary_key, columns: [waterbody, species, occasion_n]}]
    data_tests: [sound_mart]
    columns:
      - {name: waterbody, data_type: varchar, description: "{{ doc('waterbody') }}"}
      - {name: species, data_type: varchar, description: "{{ doc('species') }}"}
      - {name: occasion_n, data_type: bigint, description: "Number of the occasion among the stock's, from 1."}
      - {name: occasion, data_type: varchar, description: "Its label in the data."}
      - {name: year, data_type: bigint, description: "Year of `first_day`."}
      - {name: first_day, data_type: date, description: "Its first day, or the earliest that its rows allow."}
      - {name: caught_n, data_type: bigint, description: "Fish caught."}
      - {name: recaptured_n, data_type: bigint, description: "Tagged fish among them."}
      - {name: released_n, data_type: bigint, description: "Fish put back with a numbered tag."}
      - {name: seen_again_n, data_type: bigint, description: "Those that were caught later."}
      - {name: missed_n, data_type: bigint, description: "Fish caught before and after, but not on this occasion."}
      - {name: abundance, data_type: double, description: "Fish in the population."}
      - {name: abundance_se, data_type: double, description: "{{ doc('se') }}"}
      - {name: abundance_lower, data_type: double, description: "{{ doc('lower') }}"}
      - {name: abundance_upper, data_type: double, description: "{{ doc('upper') }}"}
      - {name: survival, data_type: double, description: "Chance of being alive and present at the next occasion; not a yearly rate."}
      - {name: survival_se, data_type: double, description: "{{ doc('se') }}"}
      - {name: survival_lower, data_type: double, description: "{{ doc('lower') }}"}
      - {name: survival_upper, data_type: double, description: "{{ doc('upper') }}"}
      - {name: recruits, data_type: double, description: "Fish that join before the next occasion and live to it."}
      - {name: recruits_se, data_type: double, description: "{{ doc('se') }}"}
      - {name: recruits_lower, data_type: double, description: "{{ doc('lower') }}"}
      - {name: recruits_upper, data_type: double, description: "{{ doc('upper') }}"}
      - {name: status, data_type: varchar, description: "{{ doc('status') }}"}
      - {name: note, data_type: varchar, description: "{{ doc('note') }}"}
      - {name: ci, data_type: varchar, description: "Kind of limits: `log`. Those of `recruits` are normal."}
