"""Integers to and from decimal text, at any length.

Python's `int` and `str` stop at 4,300 digits unless a limit is lifted for the whole process. FLINT has no
such limit, and is faster on long numbers. It is slow to import, and so waits until one comes.
"""

import numbers
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence, Set

from tripstern.errors import InputError

INTEGER = re.compile(r"[+-]?[0-9]+")
BIGINT_MAX = 2**63 - 1

_SHORT_DIGITS = 600  # Python lets a process lower its limit, but not below 640.
_SHORT_BITS = 1900


def decimal(value: int) -> str:
    """The decimal digits of an integer."""
    if value.bit_length() < _SHORT_BITS:
        return str(value)
    import flint

    return str(flint.fmpz(value))


def decimals(values: Sequence[int]) -> list[str]:
    """The same for many, which is quicker if all are short."""
    are_short = max(map(int.bit_length, values), default=0) < _SHORT_BITS
    return list(map(str if are_short else decimal, values))


def integer(text: str) -> int:
    """The integer that `text` spells. It must match INTEGER."""
    if len(text) < _SHORT_DIGITS:
        return int(text)
    import flint

    return int(flint.fmpz(text.removeprefix("+")))


def spelt_integers(texts: Sequence[str]) -> list[int]:
    """The same for many, which is quicker if all are short."""
    are_short = max(map(len, texts), default=0) < _SHORT_DIGITS
    return list(map(int if are_short else integer, texts))


def abridged(value: int) -> str:
    """An integer short enough for a message."""
    text = decimal(value)
    return text if len(text) <= 40 else f"{text[:12]}...{text[-12:]} ({len(text.lstrip('-'))} digits)"


def integers(given: object) -> Iterator[int]:
    """Python integers from a list, an array or a Series of any kind of integer, or from one integer."""
    if isinstance(given, Mapping | Set | str | bytes) or getattr(given, "ndim", 1) > 1:
        raise InputError(f"Terms must be one row of integers, such as a list or a Series, not a {type(given).__name__}")
    values = given if isinstance(given, Iterable) else [given]
    for value in values:
        if isinstance(value, str) and INTEGER.fullmatch(value.strip()):
            value = integer(value.strip())
        if isinstance(value, bool) or not isinstance(value, numbers.Integral):
            raise InputError(f"Terms must be integers, and {value!r} is a {type(value).__name__}")
        yield int(value)
