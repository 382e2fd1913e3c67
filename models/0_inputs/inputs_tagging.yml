sources:
  - name: fishhouse_inputs
    database: fishhouse_raw
    schema: main
    tables:
      - name: tag_events
        description: One row per fish or batch handled.
        columns:
          - {name: waterbody, data_type: varchar, description: "Lake or river; for a recapture, the one where the fish was released.", config: {meta: {default: unknown}}}
          - {name: species, data_type: varchar, description: "Species.", config: {meta: {default: unknown}}}
          - {name: survey, data_type: varchar, description: "Survey; the year if blank."}
          - {name: observed_on, data_type: date, description: "Date of handling."}
          - {name: year, data_type: bigint, description: "Year, where there is no date.", config: {meta: {min: 1700, max: 2200}}}
          - {name: month, data_type: bigint, description: "Month, where there is no date.", config: {meta: {min: 1, max: 12}}}
          - {name: event, data_type: varchar, description: "What was done. With `seen`, the first sighting of a tag is its marking and the others are recaptures.", config: {meta: {required: true, choices: [marked, recaptured, unmarked, seen]}}}
          - {name: experiment, data_type: varchar, description: "Ties marks to recaptures across surveys; the survey if blank."}
          - {name: release_group, data_type: varchar, description: "Names one release, on its own rows and on recaptures that have no tag number."}
          - {name: tag_id, data_type: varchar, description: "Tag number, or the code of a batch. Blank if the tag was lost."}
          - {name: second_tag_id, data_type: varchar, description: "Second tag of a double-marked fish."}
          - {name: tags_lost_n, data_type: bigint, description: "Tags found missing.", config: {meta: {min: 0}}}
          - {name: tags_removed, data_type: boolean, description: "Whether the tags were taken off.", config: {meta: {default: false}}}
          - {name: reward, data_type: double, description: "Reward offered for the tag; none if blank.", config: {meta: {min: 0}}}
          - {name: fish_n, data_type: bigint, description: "Fish in the row.", config: {meta: {min: 0, default: 1}}}
          - {name: length_mm, data_type: double, description: "Length; in a tally, the midpoint of its class.", config: {meta: {above: 0}}}
          - {name: length_class_mm, data_type: double, description: "Width of a tally's length class.", config: {meta: {above: 0}}}
          - {name: released, data_type: boolean, description: "Whether the fish went back alive."}
          - {name: treatment, data_type: varchar, description: "Treatment or kind of mark."}
          - {name: site, data_type: varchar, description: "Site."}
          - {name: gear, data_type: varchar, description: "Kind of gear."}
          - {name: occasion, data_type: varchar, description: "Sampling occasion within the experiment; from the date if none is labelled."}
          - {name: clipped, data_type: boolean, description: "Whether a tagged fish also got a permanent mark, such as a fin clip.", config: {meta: {default: false}}}
          - {name: sex, data_type: varchar, description: "Sex."}
          - {name: habitat, data_type: varchar, description: "Habitat."}
          - {name: direction, data_type: varchar, description: "Which way the fish passed a weir; blank elsewhere.", config: {meta: {choices: [down, up]}}}
          - {name: recaptured_in, data_type: varchar, description: "The water of a recapture, if it is not `waterbody`."}
          - {name: latitude, data_type: double, description: "Decimal degrees north.", config: {meta: {min: -90, max: 90}}}
          - {name: longitude, data_type: double, description: "Decimal degrees east.", config: {meta: {min: -180, max: 180}}}
          - {name: distance_km, data_type: double, description: "Distance of a recapture from the release; from the coordinates if blank.", config: {meta: {min: 0}}}
          - {name: tags_n, data_type: bigint, description: "Tags on the fish, with or without a number: those put on, or those found at a recapture.", config: {meta: {min: 0, max: 9}}}
          - {name: second_reward, data_type: double, description: "Reward offered for the second tag; blank if the fish has no second tag.", config: {meta: {min: 0}}}

      - name: tag_growth_lines
        description: One row per regression of length at recapture on length at release, where the fish themselves are not at hand.
        columns:
          - {name: waterbody, data_type: varchar, description: "Lake or river.", config: {meta: {default: unknown}}}
          - {name: species, data_type: varchar, description: "Species.", config: {meta: {default: unknown}}}
          - {name: sex, data_type: varchar, description: "Sex; blank for all fish."}
          - {name: interval_years, data_type: bigint, description: "Years between the two lengths.", config: {meta: {min: 1, default: 1}}}
          - {name: fish_n, data_type: bigint, description: "Fish in the regression.", config: {meta: {min: 0}}}
          - {name: mean_release_mm, data_type: double, description: "Their mean length at release.", config: {meta: {above: 0, required: true}}}
          - {name: mean_recapture_mm, data_type: double, description: "Their mean length at recapture.", config: {meta: {above: 0, required: true}}}
          - {name: slope, data_type: double, description: "Slope of the ordinary regression.", config: {meta: {required: true}}}
          - {name: r, data_type: double, description: "Correlation coefficient.", config: {meta: {min: -1, max: 1}}}
