models:
  - name: tag_events
    description: >-
      Marked, recaptured and unmarked fish as the estimates read them. One row per fish or batch handled.
    config: {access: public}
    columns:
      - {name: waterbody, data_type: varchar, description: "{{ doc('waterbody') }}"}
      - {name: species, data_type: varchar, description: "{{ doc('species') }}"}
      - {name: survey, data_type: varchar, description: "{{ doc('survey') }}"}
      - {name: observed_on, data_type: date, description: "Date of handling."}
      - {name: year, data_type: bigint, description: "Year."}
      - {name: month, data_type: bigint, description: "Month."}
      - {name: event, data_type: varchar, description: "What was seen or done."}
      - {name: experiment, data_type: varchar, description: "The experiment; the survey unless the data names one."}
      - {name: release_group, data_type: varchar, description: "Names one release, on its own rows and on recaptures that have no tag number."}
      - {name: tag_id, data_type: varchar, description: "Tag number, or the code of a batch. Blank if the tag was lost."}
      - {name: second_tag_id, data_type: varchar, description: "Second tag of a double-marked fish."}
      - {name: tags_lost_n, data_type: bigint, description: "Tags found missing."}
      - {name: tags_removed, data_type: boolean, description: "Whether the tags were taken off."}
      - {name: reward, data_type: double, description: "Reward offered for the tag."}
      - {name: fish_n, data_type: bigint, description: "Fish in the row."}
      - {name: length_mm, data_type: double, description: "Length; in a tally, the midpoint of its class."}
      - {name: length_class_mm, data_type: double, description: "Width of a tally's length class."}
      - {name: released, data_type: boolean, description: "Whether the fish went back alive."}
      - {name: treatment, data_type: varchar, description: "Treatment or kind of mark."}
      - {name: site, data_type: varchar, description: "Site."}
      - {name: gear, data_type: varchar, description: "Kind of gear."}
      - {name: occasion, data_type: varchar, description: "Sampling occasion within the experiment; from the date if none is labelled."}
      - {name: clipped, data_type: boolean, description: "Whether a tagged fish also got a permanent mark, such as a fin clip."}
      - {name: sex, data_type: varchar, description: "Sex."}
      - {name: habitat, data_type: varchar, description: "Habitat."}
      - {name: direction, data_type: varchar, description: "Which way the fish passed a weir; blank elsewhere."}
      - {name: recaptured_in, data_type: varchar, description: "The water of a recapture, if it is not `waterbody`."}
      - {name: latitude, data_type: double, description: "Decimal degrees north."}
      - {name: longitude, data_type: double, description: "Decimal degrees east."}
      - {name: distance_km, data_type: double, description: "Distance of a recapture from the release; from the coordinates if blank."}
      - {name: tags_n, data_type: bigint, description: "Tags on the fish, with or without a number, where the data says so."}
      - {name: second_reward, data_type: double, description: "Reward offered for the second tag."}
      - {name: file, data_type: varchar, description: "{{ doc('file') }}"}
      - {name: line, data_type: bigint, description: "{{ doc('line') }}"}
