models:
  - name: data_findings
    description: >-
      Problems in the data. One row per finding, file, line, column and value.
    config: {access: public}
    constraints: [{type: primary_key, columns: [finding, input_table, file, line, column_name, value]}]
    data_tests: [sound_mart]
    columns:
      - {name: severity, data_type: varchar, description: "An `error` keeps the data out of the marts affected. A `warning` needs your judgement."}
      - {name: finding, data_type: varchar, description: "Kind of problem."}
      - {name: input_table, data_type: varchar, description: "Input table."}
      - {name: file, data_type: varchar, description: "File or database from which the row was loaded; its sheet and part follow, each after a #."}
      - {name: line, data_type: bigint, description: "Line in that file; the first such line, where the problem concerns many."}
      - {name: column_name, data_type: varchar, description: "Column."}
      - {name: value, data_type: varchar, description: "The value in question."}
      - {name: advice, data_type: varchar, description: "What is wrong and what to do."}
      - {name: marts_affected, data_type: varchar, description: "Marts that this changes."}
      - {name: row_key, data_type: varchar, description: "For a row from a database: its key there, such as `FishID = 1207`."}
