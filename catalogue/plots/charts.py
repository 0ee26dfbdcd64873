"""Charts of a map: the growth of its levels, and the distribution of their entries."""

from math import log10

import numpy as np
from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter, MaxNLocator
from numpy.typing import NDArray

from tripstern.maths.exact.matrices import Triple
from tripstern.maths.extremes.fronts import level_maxima
from tripstern.maths.sums.power_sums import power_sums
from tripstern.maths.trees.levels import grow, level_of
from tripstern.maths.trees.maps import TripMap
from tripstern.moved import forwarding
from tripstern.plots.style import BLUE, INK, RED, named, picture

MOST_BARS = 150

__getattr__, __dir__ = forwarding(__name__)


def growth(trip: TripMap, level: int, seed: Triple) -> Figure:
    """Above, the sum, the maximum and the mean of each level. Below, each one's ratio to the level before."""
    sums = power_sums(trip, seed, level, 1)
    maxima = [top.value for top in level_maxima(trip, level, seed)]
    entry_counts = [3 * 2**n for n in range(level + 1)]
    curves = (
        (_curve_name("sum", sums), _logarithms(sums), BLUE, "--"),
        (_curve_name("maximum", maxima), _logarithms(maxima), RED, "-"),
        (_curve_name("mean", sums), _logarithms(sums) - _logarithms(entry_counts), INK, ":"),
    )
    figure = picture(3.7, f"The growth of the levels of {named(trip, seed)}")
    sizes, ratios = figure.subplots(2, sharex=True, height_ratios=(3, 2))
    for name, logarithms, colour, line in curves:
        sizes.plot(logarithms, line, color=colour, label=name)
        ratios.plot(range(1, level + 1), 10 ** np.diff(logarithms), line, color=colour, linewidth=0.9)
    sizes.set(ylabel="value")
    sizes.yaxis.set_major_locator(MaxNLocator(6, integer=True))
    sizes.yaxis.set_major_formatter(FuncFormatter(lambda exponent, _: f"$10^{{{exponent:g}}}$"))
    sizes.tick_params(axis="y", labelsize=9)  # exponents are set smaller
    sizes.legend()
    ratios.set(xlabel="level $n$", ylabel="ratio to level $n-1$", xlim=(0, level))
    ratios.xaxis.set_major_locator(MaxNLocator(6, integer=True))
    figure.align_ylabels()
    return figure


def distribution(trip: TripMap, level: int, seed: Triple) -> Figure:
    """A histogram of a level's entries, with the same number of integers in each bar."""
    entries = level_of(grow(trip, seed, level), level).ravel()
    low, high = int(entries.min()), int(entries.max())
    width = (high - low) // MOST_BARS + 1
    counts = np.bincount((entries.astype(np.int64) - low) // width)
    figure = picture(2.5, f"The {len(entries):,} entries on level {level} of {named(trip, seed)}")
    axes = figure.add_subplot()
    axes.stairs(counts, low - 0.5 + width * np.arange(len(counts) + 1), fill=True, color=BLUE)
    axes.axvline(entries.mean(), color=RED, linestyle="--", label=f"mean, {entries.mean():.1f}")
    axes.set(xlabel="entry", ylabel="occurrences" if width == 1 else f"occurrences in each {width:,} values")
    axes.xaxis.set_major_locator(MaxNLocator(5, integer=True))
    axes.legend()
    return figure


def _logarithms(values: list[int]) -> NDArray[np.float64]:
    """The logarithm of each value's size, with a gap for 0."""
    return np.array([log10(abs(value)) if value else np.nan for value in values])


def _curve_name(name: str, values: list[int]) -> str:
    return name if min(values) >= 0 else f"|{name}|"
