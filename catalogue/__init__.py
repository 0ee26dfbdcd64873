"""The reference catalogue of TRIP-Stern sequences.

Names are imported when they are used, so that a command pays only for what it needs.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from tripstern.version import VERSION

if TYPE_CHECKING:
    from tripstern.api import Catalogue as Catalogue
    from tripstern.api import connect as connect
    from tripstern.errors import TripSternError as TripSternError
    from tripstern.maths.extrema import level_maxima as level_maxima
    from tripstern.maths.extrema import level_minima as level_minima
    from tripstern.maths.formulas import formulas as formulas
    from tripstern.maths.guessing import guess as guess
    from tripstern.maths.locate import locate as locate
    from tripstern.maths.maps import TripMap as TripMap
    from tripstern.maths.maps import all_maps as all_maps
    from tripstern.maths.points import expand as expand
    from tripstern.maths.recurrences import Recurrence as Recurrence
    from tripstern.plots import plot as plot

__version__ = VERSION

_HOMES = {
    "Catalogue": "api",
    "connect": "api",
    "TripSternError": "errors",
    "level_maxima": "maths.extrema",
    "level_minima": "maths.extrema",
    "formulas": "maths.formulas",
    "guess": "maths.guessing",
    "locate": "maths.locate",
    "TripMap": "maths.maps",
    "all_maps": "maths.maps",
    "expand": "maths.points",
    "Recurrence": "maths.recurrences",
    "plot": "plots",
}
__all__ = list(_HOMES)


def __getattr__(name: str) -> object:
    if name == "models":
        return import_module("tripstern.models")
    if name not in _HOMES:
        raise AttributeError(f"module 'tripstern' has no attribute {name!r}")
    return getattr(import_module(f"tripstern.{_HOMES[name]}"), name)


def __dir__() -> list[str]:
    return [*__all__, "__version__", "models"]
