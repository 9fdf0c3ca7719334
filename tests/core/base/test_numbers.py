import math
import pickle
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest

from budgetcut._base.numbers import as_written, exact, for_user


@pytest.mark.parametrize("value", [0.1, "0.1", " 1e-1 ", Fraction(1, 10), np.float32(0.1)])
def test_a_number_is_read_by_its_shortest_spelling(value):
    assert exact(value) == Decimal("0.1")


@pytest.mark.parametrize(
    ("value", "message"),
    [
        (-1, "negative"),
        (math.nan, "not a number"),
        ("1_000", "not a number"),
        (Fraction(1, 3), "no exact decimal"),
        ("1e999999999", "limit"),
        ("9" * 2000, "limit"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_other_values_are_refused(value, message):
    with pytest.raises(ValueError, match=message):
        exact(value)


def test_a_result_keeps_all_its_digits():
    digits = "0.12345678901234567890123"
    assert str(pickle.loads(pickle.dumps(for_user(Decimal(digits))))) == digits


def test_an_attribute_is_a_number_only_if_nothing_is_lost():
    texts = ["12", "-1.50", ".5", "inf", "007", "+49", "1e999", "x", ""]
    shown = ["12", "-1.50", "0.5", "inf", "'007'", "'+49'", "'1e999'", "'x'", "''"]
    assert [repr(as_written(text)) for text in texts] == shown
