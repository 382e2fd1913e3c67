models:
  - name: lengths_at_annulus
    description: >-
      Mean back-calculated lengths, for Lee's phenomenon and gear bias.
      One row per waterbody, species, year, gear, age and annulus.
    data_tests:
      - grain:
          arguments: {columns: [waterbody, species, year, gear, age, annulus]}
    columns:
      - {name: waterbody, description: "{{ doc('waterbody') }}"}
      - {name: species, description: "{{ doc('species') }}"}
      - {name: year, description: "Year of capture."}
      - {name: gear, description: "Fleet or gear; NULL for all together."}
      - {name: age, description: "Age at capture."}
      - {name: annulus, description: "Number of the ring."}
      - {name: year_class, description: "Year less age."}
      - {name: fish_n, description: "Fish in the mean."}
      - {name: length_mm, description: "Mean length at the ring."}
      - {name: length_sd_mm, description: "Its standard deviation among fish."}
      - {name: increment_mm, description: "Mean growth of the same fish since the ring before."}
      - {name: lee_difference_mm, description: "Length less that at the same ring in the year class's youngest sample. Negative is Lee's phenomenon."}
      - {name: gear_difference_mm, description: "Length less that of all gears together."}
      - {name: source, description: "`annuli`, or `given` in annulus_lengths."}
