"""The marts as the summary and the report read them. Nothing is estimated here."""
