"""How hard a stock is fished, from the ages or the lengths of a survey."""
