models:
  - name: waterbody_ranks
    description: >-
      A water among the others that have a sound value of an indicator, for the same species, gear and fleet.
      One row per waterbody, species, gear, fleet and indicator, and per survey where surveys have no years.
      A density has a row per site and life stage, and its peers are the other sites of all waters.
    config: {access: public}
    constraints: [{type: primary_key, columns: [waterbody, species, survey, gear, fleet, site, life_stage, indicator]}]
    data_tests: [sound_mart: {arguments: {estimate: percentile}}]
    columns:
      - {name: waterbody, data_type: varchar, description: "{{ doc('waterbody') }}"}
      - {name: species, data_type: varchar, description: "Species; NULL for the whole community."}
      - {name: survey, data_type: varchar, description: "The water's last survey; NULL for an estimate over all of them."}
      - {name: year, data_type: bigint, description: "{{ doc('survey_year') }}"}
      - {name: gear, data_type: varchar, description: "Kind of gear."}
      - {name: fleet, data_type: varchar, description: "Fleet, or the series of single-mesh nets."}
      - {name: indicator, data_type: varchar, description: "As in `indicators`."}
      - {name: length_type, data_type: varchar, description: "How the stock is mostly measured, where that matters; its peers are measured alike."}
      - {name: value, data_type: double, description: "The water's value."}
      - {name: unit, data_type: varchar, description: "Its unit."}
      - {name: percentile, data_type: double, description: "The percentage of the peers with a lower value; equal ones count half."}
      - {name: percentile_lower, data_type: double, description: "The same for the value's lower limit."}
      - {name: percentile_upper, data_type: double, description: "The same for its upper limit."}
      - {name: peers_n, data_type: bigint, description: "The other waters, or sites."}
      - {name: left_out_n, data_type: bigint, description: "Waters that are left out, since their value is not `ok`."}
      - {name: region, data_type: varchar, description: "The water's region."}
      - {name: region_percentile, data_type: double, description: "The percentile among the peers of that region, if they are four or more."}
      - {name: region_peers_n, data_type: bigint, description: "Those peers."}
      - {name: status, data_type: varchar, description: "{{ doc('status') }}"}
      - {name: note, data_type: varchar, description: "{{ doc('note') }}"}
      - {name: site, data_type: varchar, description: "The site of a density; NULL for an estimate of the whole water."}
      - {name: life_stage, data_type: varchar, description: "The life stage of a density; NULL for all stages."}
