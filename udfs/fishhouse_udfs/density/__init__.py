"""Fish density from the water that a gillnet fishes."""
