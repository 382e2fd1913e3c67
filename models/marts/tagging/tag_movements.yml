models:
  - name: tag_movements
    description: >-
      Where and how far tagged fish went. One row per row of recaptures that can be traced to a release.
    columns:
      - {name: waterbody, description: "{{ doc('waterbody') }}"}
      - {name: species, description: "{{ doc('species') }}"}
      - {name: series, description: "{{ doc('series') }}"}
      - {name: tag_id, description: "The tag that was read."}
      - {name: recapture_n, description: "Which of the fish's recaptures this is; 1 for batches."}
      - {name: fish_n, description: "Fish in the row."}
      - {name: observed_on, description: "Date of recapture."}
      - {name: year, description: "Year of return, as in tag_returns."}
      - {name: days_at_large, description: "Days since the release."}
      - {name: release_site, description: "Site of release."}
      - {name: previous_site, description: "Site where the fish was last seen."}
      - {name: site, description: "Site of recapture."}
      - {name: habitat, description: "Habitat of recapture."}
      - {name: recaptured_in, description: "The water, if the fish had left its own."}
      - {name: direction, description: "Which way it passed a weir."}
      - {name: gear, description: "Kind of gear."}
      - {name: distance_km, description: "Distance from the release: as recorded, or else in a straight line."}
      - {name: step_km, description: "Distance from where it was last seen."}
      - {name: step_days, description: "Days since it was last seen."}
      - {name: least_speed_km_day, description: "The step's distance over its days."}
      - {name: file, description: "File of the recapture."}
      - {name: line, description: "Its line."}
