"""The marts in plain sentences, for the terminal and the report. Nothing is estimated here."""
