import math
import random
from fractions import Fraction

import numpy as np
import pytest

import budgetcut as bc
from budgetcut._base.amounts import Amounts


def amounts(values):
    return Amounts.from_values(values, "the weights", "value {}".format)


def test_decimals_scale_exactly():
    column = amounts([0.1, "0.25", 3, math.inf, "1e2", -0.0])
    assert (column.scaled.tolist(), column.unit) == ([10, 25, 300, 0, 10000, 0], None)
    assert column.at(np.arange(4)) == [0.1, 0.25, 3, math.inf]


@pytest.mark.parametrize("values", [[2**62, 1], [2**70], [1e19], ["9999999999999999999", 0.5]])
def test_whole_numbers_are_never_rounded(values):
    with pytest.raises(bc.InputError, match=r"limit of 2\^62"):
        amounts(values)


def random_value(dice):
    digits = "".join(dice.choices("0000123456789", k=dice.randint(1, 24)))
    point = dice.randint(0, min(9, len(digits)))
    text = f"{digits[:point]}.{digits[point:]}"
    tiny = f"{text}e-{dice.choice([1, 7, 30, 399, 500])}"
    return dice.choice([text, tiny, dice.random(), dice.random() ** 40, dice.randrange(10**9)])


@pytest.mark.parametrize("seed", range(200))
def test_scaling_agrees_with_fractions(seed):
    dice = random.Random(seed)
    values = [random_value(dice) for _ in range(dice.randint(1, 8))]
    column, everything = amounts(values), np.arange(len(values))
    fractions = [Fraction(str(value)) for value in values]
    shifted = [fraction * 10**column.decimals for fraction in fractions]
    assert column.scaled.tolist() == list(map(math.floor, shifted))
    assert column.rounded_up().tolist() == list(map(math.ceil, shifted))
    assert sum(column.rounded_up().tolist()) <= 2**62
    assert column.unit is None or 10 * sum(shifted) + len(values) > 2**62
    assert [Fraction(str(value)) for value in column.at(everything)] == fractions
    assert Fraction(str(column.total(everything[::2]))) == sum(fractions[::2])
