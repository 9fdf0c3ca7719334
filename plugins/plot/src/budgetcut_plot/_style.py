"""Colours that stay apart for colour-blind readers."""

SIDE_COLOURS = ("#0072B2", "#E69F00")
CUT_COLOUR = "#C1121F"
BOTTLENECK_COLOUR = "#1B1B1B"
NEUTRAL_COLOUR = "#8A8A8A"
