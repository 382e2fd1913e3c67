models:
  - name: jolly_seber_estimates
    description: >-
      Abundance, survival and recruitment of an open population with numbered tags. One row per
      waterbody, species and occasion; a stock that has no estimates has one row that says why.
    data_tests:
      - grain:
          arguments: {columns: [waterbody, species, occasion_n]}
    columns:
      - {name: waterbody, description: "{{ doc('waterbody') }}"}
      - {name: species, description: "{{ doc('species') }}"}
      - {name: occasion_n, description: "Number of the occasion among the stock's, from 1."}
      - {name: occasion, description: "Its label in the data."}
      - {name: first_day, description: "Its first day, or the earliest that its rows allow."}
      - {name: caught_n, description: "Fish caught."}
      - {name: recaptured_n, description: "Tagged fish among them."}
      - {name: released_n, description: "Fish put back with a numbered tag."}
      - {name: seen_again_n, description: "Those that were caught later."}
      - {name: missed_n, description: "Fish caught before and after, but not on this occasion."}
      - {name: abundance, description: "Fish in the population."}
      - {name: abundance_se, description: "{{ doc('se') }}"}
      - {name: abundance_lower, description: "{{ doc('lower') }}"}
      - {name: abundance_upper, description: "{{ doc('upper') }}"}
      - {name: survival, description: "Chance of being alive and present at the next occasion; not a yearly rate."}
      - {name: survival_se, description: "{{ doc('se') }}"}
      - {name: survival_lower, description: "{{ doc('lower') }}"}
      - {name: survival_upper, description: "{{ doc('upper') }}"}
      - {name: recruits, description: "Fish that join before the next occasion and live to it."}
      - {name: recruits_se, description: "{{ doc('se') }}"}
      - {name: recruits_lower, description: "{{ doc('lower') }}"}
      - {name: recruits_upper, description: "{{ doc('upper') }}"}
      - {name: status, description: "{{ doc('status') }}"}
      - {name: note, description: "{{ doc('note') }}"}
