"""Matching a run against one sequence, in time linear in each, whatever the wildcards.

A set of positions is an integer with those bits set, so one step of the pattern is a shift and a mask.
"""

from collections.abc import Mapping

from tripstern.search.syntax import Run, Wildcard


def find_run(run: Run, places: Mapping[int, int], length: int) -> tuple[int, int] | None:
    """The earliest start of a match and the position just after it. `places` has each term's positions."""
    masks = [_mask(item, places, length, run.signed) for item in run.items]
    starts = (2 << length) - 1
    for mask in reversed(masks):
        starts = (1 << starts.bit_length()) - 1 if mask is None else (starts >> 1) & mask
        if not starts:
            return None
    ends = starts & -starts
    for mask in masks:
        ends = (2 << length) - (ends & -ends) if mask is None else (ends & mask) << 1
    return _lowest(starts), _lowest(ends)


def _mask(item: int | Wildcard, places: Mapping[int, int], length: int, signed: bool) -> int | None:
    if isinstance(item, Wildcard):
        return None if item is Wildcard.ANY else (1 << length) - 1
    return places.get(item, 0) | (0 if signed else places.get(-item, 0))


def _lowest(positions: int) -> int:
    return (positions & -positions).bit_length() - 1
