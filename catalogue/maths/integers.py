"""Integers to and from decimal text, at any length.

Python's `int` and `str` stop at 4,300 digits unless a limit is lifted for the whole process. FLINT has no
such limit, and is faster on long numbers.
"""

import re

from flint import fmpz

INTEGER = re.compile(r"[+-]?[0-9]+")
BIGINT_MAX = 2**63 - 1

_SHORT_DIGITS = 600  # Python lets a process lower its limit, but not below 640.
_SHORT_BITS = 1900


def decimal(value: int) -> str:
    """The decimal digits of an integer."""
    return str(value) if value.bit_length() < _SHORT_BITS else str(fmpz(value))


def integer(text: str) -> int:
    """The integer that `text` spells. It must match INTEGER."""
    return int(text) if len(text) < _SHORT_DIGITS else int(fmpz(text.removeprefix("+")))


def abridged(value: int) -> str:
    """An integer short enough for a message."""
    text = decimal(value)
    return text if len(text) <= 40 else f"{text[:12]}...{text[-12:]} ({len(text.lstrip('-'))} digits)"
