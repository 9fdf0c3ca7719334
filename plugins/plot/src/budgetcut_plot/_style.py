"""Colours that stay apart for colour-blind readers, and the wording of numbers."""

SIDE_COLOURS = ("#0072B2", "#E69F00")
CUT_COLOUR = "#C1121F"
NEUTRAL_COLOUR = "#8A8A8A"


def number(value: float) -> str:
    return f"{value:,}" if isinstance(value, int) else f"{value:,.6g}"
