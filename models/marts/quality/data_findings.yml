models:
  - name: data_findings
    description: >-
      Problems in the data. One row per finding, file, line, column and value.
    data_tests:
      - grain:
          arguments: {columns: [finding, input_table, file, line, column_name, value]}
    columns:
      - {name: severity, description: "An `error` keeps the data out of the marts affected. A `warning` needs your judgement."}
      - {name: finding, description: "Kind of problem."}
      - {name: input_table, description: "Input table."}
      - {name: file, description: "File from which the row was loaded; its sheet and part follow, each after a #."}
      - {name: line, description: "Line in that file; the first such line, where the problem concerns many."}
      - {name: column_name, description: "Column."}
      - {name: value, description: "The value in question."}
      - {name: advice, description: "What is wrong and what to do."}
      - {name: marts_affected, description: "Marts that this changes."}
