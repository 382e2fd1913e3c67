models:
  - name: catches
    description: >-
      The catches as the estimates read them, with what their set knows. One row per fish, tally or
      unmeasured count, so count fish with `sum(fish_n)`.
    config: {access: public}
    columns:
      - {name: waterbody, data_type: varchar, description: "{{ doc('waterbody') }}"}
      - {name: species, data_type: varchar, description: "{{ doc('species') }}"}
      - {name: survey, data_type: varchar, description: "{{ doc('survey') }}"}
      - {name: caught_on, data_type: date, description: "Date of capture, or else the set's."}
      - {name: year, data_type: bigint, description: "Year."}
      - {name: month, data_type: bigint, description: "Month."}
      - {name: set_id, data_type: varchar, description: "Set, as in net_sets."}
      - {name: gear, data_type: varchar, description: "Kind of gear."}
      - {name: fleet, data_type: varchar, description: "Fleet."}
      - {name: site, data_type: varchar, description: "Site."}
      - {name: pass, data_type: bigint, description: "Pass of a removal series."}
      - {name: mesh_bar_mm, data_type: double, description: "Mesh, knot to knot: half the stretched measure."}
      - {name: fish_n, data_type: bigint, description: "Fish in the row."}
      - {name: length_mm, data_type: double, description: "Length; in a tally, the midpoint of its class."}
      - {name: length_class_mm, data_type: double, description: "Width of a tally's length class."}
      - {name: length_type, data_type: varchar, description: "Such as total or fork; `unspecified` if it was blank."}
      - {name: weight_g, data_type: double, description: "Weight per fish."}
      - {name: total_weight_g, data_type: double, description: "Weight of all fish in the row."}
      - {name: age, data_type: bigint, description: "Age in whole years."}
      - {name: sex, data_type: varchar, description: "Sex."}
      - {name: mature, data_type: boolean, description: "Whether mature."}
      - {name: girth_mm, data_type: double, description: "Girth."}
      - {name: capture_mode, data_type: varchar, description: "Such as wedged or entangled."}
      - {name: fish_id, data_type: varchar, description: "Identifier of a single fish."}
      - {name: life_stage, data_type: varchar, description: "Such as fry or parr."}
      - {name: habitat, data_type: varchar, description: "The set's habitat."}
      - {name: stratum, data_type: varchar, description: "The set's stratum."}
      - {name: set_key, data_type: bigint, description: "The set in `net_sets`; NULL unless it is known and usable."}
      - {name: file, data_type: varchar, description: "{{ doc('file') }}"}
      - {name: line, data_type: bigint, description: "{{ doc('line') }}"}
