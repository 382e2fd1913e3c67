"""Growth in length and weight, maturity, and what they depend on."""
