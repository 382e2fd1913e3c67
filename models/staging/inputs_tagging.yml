sources:
  - name: raw
    database: raw
    schema: main
    tables:
      - name: tag_events
        description: One row per fish or batch handled.
        config: {meta: {feeds: "abundance_estimates"}}
        columns:
          - {name: waterbody, data_type: varchar, description: "Lake or river.", config: {meta: {default: unknown}}}
          - {name: species, data_type: varchar, description: "Species.", config: {meta: {default: unknown}}}
          - {name: survey, data_type: varchar, description: "Survey; the year if blank."}
          - {name: observed_on, data_type: date, description: "Date of handling."}
          - {name: year, data_type: bigint, description: "Year, where there is no date.", config: {meta: {min: 1700, max: 2200}}}
          - {name: month, data_type: bigint, description: "Month, where there is no date.", config: {meta: {min: 1, max: 12}}}
          - {name: event, data_type: varchar, description: "What was seen or done.", config: {meta: {required: true, choices: [marked, recaptured, unmarked]}}}
          - {name: experiment, data_type: varchar, description: "Ties marks to recaptures across surveys; the survey if blank."}
          - {name: release_group, data_type: varchar, description: "A batch's release."}
          - {name: tag_id, data_type: varchar, description: "Tag number."}
          - {name: second_tag_id, data_type: varchar, description: "Second tag of a double-marked fish."}
          - {name: tags_lost_n, data_type: bigint, description: "Tags found missing.", config: {meta: {min: 0}}}
          - {name: tags_removed, data_type: boolean, description: "Whether the tags were taken off.", config: {meta: {default: false}}}
          - {name: reward, data_type: double, description: "Reward offered for the tag.", config: {meta: {min: 0}}}
          - {name: fish_n, data_type: bigint, description: "Fish in the row.", config: {meta: {min: 0, default: 1}}}
          - {name: length_mm, data_type: double, description: "Length; in a tally, the midpoint of its class.", config: {meta: {above: 0}}}
          - {name: length_class_mm, data_type: double, description: "Width of a tally's length class.", config: {meta: {above: 0}}}
          - {name: released, data_type: boolean, description: "Whether the fish went back alive."}
          - {name: treatment, data_type: varchar, description: "Treatment or kind of mark."}
          - {name: site, data_type: varchar, description: "Site."}
          - {name: gear, data_type: varchar, description: "Kind of gear."}
