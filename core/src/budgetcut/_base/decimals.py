"""A column of exact decimals, held in arrays."""

from __future__ import annotations

import functools
from collections.abc import Callable, Sequence
from decimal import Decimal
from typing import Any, TypeAlias

import attrs
import numpy as np

from .._table_kernels import INFINITE, MISSING, list_decimals
from .errors import InputError
from .numbers import EXACT, exact
from .numbers import signed as exact_signed
from .types import Mask, Values

Indices: TypeAlias = np.ndarray[Any, np.dtype[np.integer[Any]]]
Floats: TypeAlias = np.ndarray[Any, np.dtype[np.float64]]
Digits: TypeAlias = np.ndarray[Any, np.dtype[np.uint64]]
Exponents: TypeAlias = np.ndarray[Any, np.dtype[np.int16]]
# From the kernel. An exponent of INFINITE or more is a mark, and its digits are 0.
Parsed: TypeAlias = tuple[Digits, Exponents]

_POWERS = np.array([10**k for k in range(20)], np.uint64)
_HALF, _LOW_HALF = np.uint64(32), np.uint64(2**32 - 1)


@attrs.frozen(eq=False)
class Decimals:
    """Value i is `digits[i] * 10**exponents[i]`, and its digits end in no zero.

    The arrays hold 0 for values that are infinite, and for those in `long`, which do not fit them.
    All of these are sizes, and `negative` has the signs.
    """

    digits: Digits
    exponents: Exponents
    infinite: Mask
    long: dict[int, Decimal] = attrs.Factory(dict)
    negative: Mask | None = None

    @classmethod
    def of(
        cls, values: Sequence[Any], place: Callable[[int], str], *, signed: bool = False
    ) -> Decimals:
        return cls.completed(list_decimals(list(values)), values.__getitem__, place, signed=signed)

    @classmethod
    def completed(
        cls,
        parsed: Parsed,
        value: Callable[[int], Any],
        place: Callable[[int], str],
        default: Decimal | None = None,
        *,
        signed: bool = False,
    ) -> Decimals:
        """Reads or refuses `value(i)` wherever the kernel could not. `default` fills the gaps."""
        digits, exponents = parsed[0].copy(), parsed[1].copy()
        if default is not None and default >= 0 and (short := _short(default)):
            gaps = exponents == MISSING
            digits[gaps], exponents[gaps] = short
        long, negative = {}, np.zeros(len(digits), bool)
        for index in (exponents > INFINITE).nonzero()[0].tolist():
            gap = default is not None and exponents[index] == MISSING
            try:
                number = (exact_signed if signed else exact)(default if gap else value(index))
                if number.is_infinite() and number < 0:
                    raise ValueError("-inf is not allowed")
            except ValueError as error:
                raise InputError(f"{place(index)}: {error}") from None
            negative[index], number = number < 0, number.copy_abs()
            digits[index], exponents[index] = (short := _short(number)) or (0, 0)
            if not short:
                long[index] = number
        infinite = exponents == INFINITE
        exponents[infinite] = 0
        return cls(digits, exponents, infinite, long, negative if negative.any() else None)

    @classmethod
    def joined(cls, parts: Sequence[Decimals]) -> Decimals:
        if len(parts) == 1:
            return parts[0]
        long, start = {}, 0
        for part in parts:
            long.update({start + index: number for index, number in part.long.items()})
            start += len(part)
        return cls(
            np.concatenate([part.digits for part in parts]),
            np.concatenate([part.exponents for part in parts]),
            np.concatenate([part.infinite for part in parts]),
            long,
            signs if (signs := np.concatenate([part._signs() for part in parts])).any() else None,
        )

    def __len__(self) -> int:
        return len(self.digits)

    def __getitem__(self, index: int) -> Decimal:
        """The value, or 0 if it is infinite."""
        short = Decimal(int(self.digits[index])).scaleb(int(self.exponents[index]), EXACT)
        size = self.long.get(index, short)
        return size.copy_negate() if self.negative is not None and self.negative[index] else size

    def take(self, indices: Indices) -> Decimals:
        kept = enumerate(indices.tolist()) if self.long else ()
        long = {new: self.long[old] for new, old in kept if old in self.long}
        arrays = self.digits[indices], self.exponents[indices], self.infinite[indices]
        return Decimals(*arrays, long, None if self.negative is None else self.negative[indices])

    def without(self, gone: Mask) -> Decimals:
        """These values become infinite."""
        long = {index: number for index, number in self.long.items() if not gone[index]}
        arrays = self.digits * ~gone, self.exponents * ~gone, self.infinite | gone
        return Decimals(*arrays, long, self.negative)

    def places(self) -> int:
        """How many decimal places the values need."""
        exponents = (number.normalize(EXACT).as_tuple().exponent for number in self.long.values())
        return -min([int(self.exponents.min(initial=0)), *map(int, exponents)])

    def total(self) -> Decimal:
        """The exact sum of the finite values."""
        if self.negative is None:
            return self.magnitude()
        return EXACT.fma(self.take(self.negative.nonzero()[0]).magnitude(), -2, self.magnitude())

    def magnitude(self) -> Decimal:
        """The exact sum of the finite values' sizes."""
        least = int(self.exponents.min(initial=0))
        slots = self.exponents - least
        high, low = np.zeros((2, int(slots.max(initial=0)) + 1), np.uint64)
        np.add.at(high, slots, self.digits >> _HALF)
        np.add.at(low, slots, self.digits & _LOW_HALF)
        sums = enumerate(zip(high.tolist(), low.tolist(), strict=True))
        whole = sum(((upper << 32) + lower) * 10**slot for slot, (upper, lower) in sums)
        return functools.reduce(EXACT.add, self.long.values(), Decimal(whole).scaleb(least, EXACT))

    def floors(self, places: int) -> tuple[Values, Mask]:
        """The values times 10**places rounded down, which must fit, and where that rounded."""
        shifts = self.exponents + np.int16(places)
        floors = self.digits * _powers(shifts)
        rounded = shifts < 0
        if rounded.any():
            floors //= _powers(-shifts)
            floors[shifts <= -len(_POWERS)] = 0
        for index, number in self.long.items():
            shifted = number.scaleb(places, EXACT)
            floors[index], rounded[index] = int(shifted), int(shifted) != shifted
        sizes = floors.view(np.int64)
        return sizes if self.negative is None else np.where(
            self.negative, -sizes - rounded, sizes
        ), rounded

    def floats(self) -> Floats:
        """Close to the values, for comparing."""
        values: Floats = self.digits * 10.0 ** self.exponents.clip(max=200)
        values[list(self.long)] = [float(number) for number in self.long.values()]
        values[self.infinite] = np.inf
        return values if self.negative is None else np.where(self.negative, -values, values)

    def _signs(self) -> Mask:
        return np.zeros(len(self), bool) if self.negative is None else self.negative


def _powers(exponents: Exponents) -> Digits:
    """Ten to each exponent, once that is brought into the range of 64 bits."""
    return _POWERS[np.minimum(np.maximum(exponents, 0), len(_POWERS) - 1)]


def _short(number: Decimal) -> tuple[int, int] | None:
    """The digits and exponent, if the arrays can hold them."""
    digits, exponents = list_decimals(["inf" if number.is_infinite() else str(number)])
    return None if exponents[0] > INFINITE else (int(digits[0]), int(exponents[0]))
