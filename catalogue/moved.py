"""The import paths of earlier releases, which all keep working."""

import sys
from collections.abc import Callable, Sequence
from importlib import import_module
from importlib.machinery import ModuleSpec
from types import ModuleType
from typing import Any

# Each module of an earlier release, with the modules that hold its names now. All are below `tripstern`.
MOVED: dict[str, tuple[str, ...]] = {
    "cli.output": ("cli.printing.output",),
    "continuation": ("reading.continuation",),
    "database": ("reading.opening",),
    "engines": ("reading.engines",),
    "etl.checks.questions": ("etl.checks",),
    "etl.checks.questions.combinations": ("etl.checks.combinations",),
    "etl.checks.questions.cones": ("etl.checks.forbidden",),
    "etl.checks.questions.estimates": ("etl.checks.estimates",),
    "etl.checks.questions.polynomials": ("etl.checks.polynomial_sums",),
    "etl.checks.seeds": ("etl.checks.sums",),
    "etl.computation": ("etl.running.computation",),
    "etl.deep_export": ("etl.export.deep_terms",),
    "etl.drafts": ("etl.running.drafts",),
    "etl.export": ("etl.export.data_package",),
    "etl.loading": ("etl.running.loading",),
    "etl.oeis_import": ("etl.upkeep.oeis_import",),
    "etl.predecessor": ("etl.upkeep.predecessor",),
    "etl.replacing": ("etl.running.replacing",),
    "etl.shards": ("etl.export.shards",),
    "etl.stages.questions": ("etl.stages",),
    "etl.stages.questions.combinations": ("etl.stages.combinations",),
    "etl.stages.questions.cones": ("etl.stages.forbidden",),
    "etl.stages.questions.estimates": ("etl.stages.estimates",),
    "etl.stages.questions.polynomials": ("etl.stages.polynomial_sums",),
    "etl.stages.seeds": ("etl.stages.sums",),
    "etl.upgrading": ("etl.upkeep.upgrading",),
    "etl.workers": ("etl.running.workers",),
    "frames": ("reading.frames",),
    "maths.classical": ("maths.triangle.classical",),
    "maths.closed_forms": ("maths.recurrences.root_sums",),
    "maths.combinations.named": ("maths.trees.names",),
    "maths.combinations.sequences": ("sequences.combinations",),
    "maths.counts": ("maths.sums.counts",),
    "maths.equivalences": ("maths.trees.equivalences",),
    "maths.extrema": ("maths.extremes.fronts",),
    "maths.extremes": ("maths.extremes.studies",),
    "maths.fitting": ("maths.recurrences.fitting",),
    "maths.formulas": (
        "maths.recurrences.formulas",
        "maths.recurrences.generating_functions",
        "maths.recurrences.programs",
    ),
    "maths.germs": ("maths.forbidden.germs",),
    "maths.growth": ("maths.exact.growth",),
    "maths.guessing": ("maths.recurrences.fitting", "inputs.guessing"),
    "maths.integers": ("maths.exact.integers",),
    "maths.invariants": ("maths.trees.invariants",),
    "maths.level_sums": ("maths.sums.general_seeds",),
    "maths.levels": ("maths.trees.levels",),
    "maths.locate": ("maths.forbidden.locate",),
    "maths.maps": ("maths.trees.maps",),
    "maths.matrices": ("maths.exact.matrices",),
    "maths.matrix_series": ("maths.trees.matrix_series",),
    "maths.notation": ("maths.exact.notation",),
    "maths.number_fields": ("maths.exact.number_fields",),
    "maths.number_parser": ("maths.exact.number_parser",),
    "maths.occurrences": ("maths.forbidden.occurrences",),
    "maths.paths": ("maths.extremes.paths",),
    "maths.patterns": ("maths.extremes.patterns",),
    "maths.permutations": ("maths.trees.permutations",),
    "maths.points": ("maths.triangle.points",),
    "maths.power_sums": ("maths.sums.power_sums",),
    "maths.proofs": ("maths.extremes.proofs",),
    "maths.proofs.certificates": ("maths.extremes.proofs.certificates",),
    "maths.proofs.checker": ("maths.extremes.proofs.checker",),
    "maths.proofs.defects": ("maths.extremes.proofs.defects",),
    "maths.proofs.families": ("maths.extremes.proofs.families",),
    "maths.proofs.inclusion": ("maths.extremes.proofs.inclusion",),
    "maths.proofs.search": ("maths.extremes.proofs.search",),
    "maths.proofs.shape_checker": ("maths.extremes.proofs.shape_checker",),
    "maths.proofs.shapes": ("maths.extremes.proofs.shapes",),
    "maths.proofs.simplex": ("maths.extremes.proofs.simplex",),
    "maths.recurrences": ("maths.recurrences.recurrence",),
    "maths.recurrences.fitting": ("inputs.guessing",),
    "maths.run_words": ("maths.trees.run_words",),
    "maths.seeds": ("maths.trees.seeds",),
    "maths.tree": ("maths.trees.words",),
    "maths.triangles": ("maths.triangle.subdivisions",),
    "models.questions": ("models",),
    "models.questions.combinations": ("models.combinations",),
    "models.questions.cones": ("models.forbidden",),
    "models.questions.estimates": ("models.estimates",),
    "models.questions.polynomials": ("models.polynomial_sums",),
    "models.sequences": ("models",),
    "models.terms": ("models.forbidden",),
    "oeis.characters": ("inputs.characters", "plain_text"),
    "oeis.pasted": ("inputs.pasted",),
    "oeis.tables": ("inputs.tables", "inputs.columns", "inputs.files", "inputs.listing"),
    "pages": ("pages.fields",),
    "plots.charts": ("plots.triples",),
    "reader": ("reading.reader",),
    "records": ("reading.records",),
}


def install() -> None:
    """Let `import` find the old paths. It asks this finder last, so a module that exists is never hidden."""
    sys.meta_path.append(_OldPaths())


def forwarding(old_path: str) -> tuple[Callable[[str], Any], Callable[[], list[str]]]:
    """The `__getattr__` and `__dir__` for an old path whose names are now in other modules.

    A package that has taken over the path of a module uses them too.
    """

    def attribute(name: str) -> Any:
        if not name.startswith("__"):
            for home in _homes(old_path):
                if hasattr(home, name):
                    return getattr(home, name)
        raise AttributeError(f"module {old_path!r} has no attribute {name!r}")

    def names() -> list[str]:
        forwarded = {name for home in _homes(old_path) for name in dir(home) if not name.startswith("__")}
        return sorted(forwarded | set(vars(sys.modules[old_path])))

    return attribute, names


def _homes(old_path: str) -> list[ModuleType]:
    return [import_module(f"tripstern.{home}") for home in MOVED[old_path.removeprefix("tripstern.")]]


class _OldPaths:
    """A finder and loader. A module that moved whole is imported as itself, and any other forwards."""

    def find_spec(self, name: str, path: Sequence[str] | None, target: ModuleType | None = None) -> ModuleSpec | None:
        old_path = name.removeprefix("tripstern.")
        if old_path == name or old_path not in MOVED:
            return None
        was_package = any(other.startswith(f"{old_path}.") for other in MOVED)
        return ModuleSpec(name, self, is_package=was_package)  # type: ignore[arg-type]

    def create_module(self, spec: ModuleSpec) -> None:
        """Python's own empty module will do."""

    def exec_module(self, module: ModuleType) -> None:
        homes = _homes(module.__name__)
        if len(homes) == 1 and not hasattr(module, "__path__"):
            sys.modules[module.__name__] = homes[0]
        else:
            attribute, names = forwarding(module.__name__)
            vars(module).update(__getattr__=attribute, __dir__=names)
