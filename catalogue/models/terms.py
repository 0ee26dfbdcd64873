"""The triples themselves: those stored, and what is measured on them."""

from typing import Any, ClassVar

import sqlalchemy as sa
from sqlalchemy.orm import Mapped

from tripstern.maths.trees.maps import all_maps
from tripstern.models.base import Base, column, level_column, map_column
from tripstern.moved import forwarding

__getattr__, __dir__ = forwarding(__name__)


class Term(Base):
    """Every triple of every map to the build's depth, map by map and in the order of n. It has no keys, for
    speed: tripstern verify checks it instead."""

    __tablename__ = "terms"

    # As an enumeration the labels load in a fraction of the time, and ORDER BY gives the maps' own order.
    map: Mapped[str] = column(
        "The map, as sigma,tau0,tau1.", sa.Enum(*(trip.label for trip in all_maps()), name="trip_map")
    )
    level: Mapped[int] = level_column()
    n: Mapped[int] = column("The index, from 1. Level k has 2^k <= n < 2^(k+1).", sa.BigInteger)
    x: Mapped[int] = column("Coordinate 1 of the triple.", sa.BigInteger)
    y: Mapped[int] = column("Coordinate 2 of the triple.", sa.BigInteger)
    z: Mapped[int] = column("Coordinate 3 of the triple.", sa.BigInteger)

    __mapper_args__: ClassVar[dict[str, Any]] = {"primary_key": ["map", "n"]}  # type: ignore[misc]


class LevelStats(Base):
    """Each level of each map to the build's depth, measured on its triples."""

    __tablename__ = "level_stats"

    map: Mapped[str] = map_column(key=True)
    level: Mapped[int] = level_column(key=True)
    size: Mapped[int] = column("The number of triples.", sa.BigInteger)
    min_entry: Mapped[int] = column("The smallest entry.", sa.BigInteger)
    max_entry: Mapped[int] = column("The largest entry.", sa.BigInteger)
    sum_entries: Mapped[int] = column("The sum of all entries.", sa.BigInteger)
    sum_x: Mapped[int] = column("The sum of x.", sa.BigInteger)
    sum_y: Mapped[int] = column("The sum of y.", sa.BigInteger)
    sum_z: Mapped[int] = column("The sum of z.", sa.BigInteger)
    mean: Mapped[float] = column("The double nearest to exact_mean, for plotting.")
    variance: Mapped[float] = column("The double nearest to exact_variance, for plotting.")
    exact_mean: Mapped[str] = column("The mean of the entries, as a fraction.")
    exact_variance: Mapped[str] = column("The population variance of the entries, as a fraction.")
    distinct_triples: Mapped[int] = column("The number of different triples.", sa.BigInteger)
    distinct_entries: Mapped[int] = column("The number of different entries.", sa.BigInteger)
    max_count: Mapped[int] = column("The number of triples that hold the largest entry.", sa.BigInteger)
    max_word: Mapped[str] = column("The word of the least n that holds the largest entry.")
    min_word: Mapped[str] = column("The word of the least n that holds the smallest entry.")
