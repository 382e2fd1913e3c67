models:
  - name: stock_biomass
    description: >-
      The stock's biomass and density at each census.
      One row per waterbody, species and year.
    data_tests:
      - grain:
          arguments: {columns: [waterbody, species, year]}
    columns:
      - {name: waterbody, description: "{{ doc('waterbody') }}"}
      - {name: species, description: "{{ doc('species') }}"}
      - {name: year, description: "Year."}
      - {name: first_age, description: "Youngest age counted."}
      - {name: census_month, description: "Fish are counted on its first day."}
      - {name: abundance, description: "Fish alive."}
      - {name: biomass_kg, description: "Their weight."}
      - {name: density_kg_per_ha, description: "The same, per hectare."}
      - {name: filled_share, description: "Share of the biomass whose numbers come from CPUE or were carried forward."}
      - {name: natural_mortality_source, description: "Where M came from: its `method` in natural_mortality_estimates."}
      - {name: status, description: "{{ doc('status') }}"}
      - {name: note, description: "{{ doc('note') }}"}
