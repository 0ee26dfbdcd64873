"""Every term of every map. A tree is grown once for its κ-class, whose members only permute its columns."""

from collections.abc import Iterator
from functools import lru_cache
from typing import TYPE_CHECKING

import numpy as np

from tripstern.etl.running.batches import Batch
from tripstern.etl.running.computation import Build
from tripstern.maths.exact.matrices import Triple
from tripstern.maths.trees.equivalences import Tree, kappa_tree
from tripstern.maths.trees.levels import Columns, grow
from tripstern.maths.trees.maps import TripMap, all_maps
from tripstern.maths.trees.permutations import PERMUTATIONS

if TYPE_CHECKING:
    import pandas as pd

BATCH_ROWS = 2**21
KEPT_ROWS = 2**23  # past this many, growing a tree again is cheaper than the memory to keep it


def rows(build: Build) -> Iterator[Batch]:
    for frame in term_frames(build.seed, build.depth):
        yield "terms", frame


def term_frames(seed: Triple, depth: int) -> Iterator["pd.DataFrame"]:
    """The table terms, in order, in frames of a few million rows."""
    import pandas as pd

    size = (2 << depth) - 1
    n = np.arange(1, size + 1, dtype=np.int32 if depth < 31 else np.int64)
    level = np.repeat(np.arange(depth + 1, dtype=np.int8), 1 << np.arange(depth + 1))

    @lru_cache(maxsize=KEPT_ROWS // size)
    def grown(tree: Tree) -> Columns:
        return grow(tree.map, tree.seed, depth)

    def columns(trip: TripMap) -> list[Columns]:
        """The class's tree times κ⁻¹, whose columns are κ's rows."""
        tree = grown(kappa_tree(trip, seed))
        return [tree[row.index(1)] for row in PERMUTATIONS[trip.kappa]]

    labels = pd.Index([trip.label for trip in all_maps()])  # as in the column's type, or each row would be cast
    together = max(1, BATCH_ROWS // size)
    for first in range(0, len(all_maps()), together):
        maps = all_maps()[first : first + together]
        trees = list(map(columns, maps))
        for start in range(0, size, BATCH_ROWS):
            part = slice(start, start + BATCH_ROWS)
            codes = np.repeat(np.arange(first, first + len(maps), dtype=np.int16), len(n[part]))
            frame = {
                "map": pd.Categorical.from_codes(codes, labels, validate=False),
                "level": np.tile(level[part], len(maps)),
                "n": np.tile(n[part], len(maps)),
                **{name: np.concatenate([tree[i][part] for tree in trees]) for i, name in enumerate("xyz")},
            }
            yield pd.DataFrame(frame, copy=False)
