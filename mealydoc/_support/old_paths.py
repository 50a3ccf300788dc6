"""Keeps the imports and pickles of earlier releases working after their modules have moved."""

import importlib
import sys
from importlib.machinery import ModuleSpec
from types import ModuleType

_LIBRARY = "mealydoc"

#: For each module that defined a public name or a pickled class, those that have its names now
MOVED = {
    "algebra": "automata.composition",
    "automaton": "automata.mealy automata.boxball",
    "boxball": "automata.boxball",
    "carriers": "automata.ball_moves",
    "classification.columns": "classification.census_row",
    "classification.counting": "classification.census",
    "equivalence.minimization": "automata.minimization",
    "equivalence.renaming": "automata.isomorphism",
    "evolution.history": "dynamics.spacetime",
    "evolution.stepping": "dynamics.time_evolution",
    "formats.files": "formats.reading formats.writing plot.saving",
    "linearization.flow": "linearization.action_angle",
    "linearization.kkr": "linearization.bbs_c",
    "linearization.lattice": "linearization.row_operators",
    "linearization.nested": "linearization.nested_configurations",
    "linearization.periods": "linearization.ring_periods",
    "linearization.rigged": "linearization.rigged_configurations",
    "linearization.skip": "linearization.bbs_s",
    "linearization.vacancy": "linearization.bbs_v",
    "partial": "automata.partial",
    "plot.rigged": "plot.young_diagrams",
    "properties.conservation": "automata.properties.particle_preservation",
    "properties.report": "automata.properties.report",
    "properties.structure": "automata.properties.minimal_transitive_bijective",
    "properties.vacuum": "automata.properties.local_interaction",
    "properties.verdict": "automata.properties.verdict",
    "recognition": "automata.recognition",
    "saving": "plot.saving",
    "solitons.scattering": "dynamics.scattering",
    "solitons.shapes": "dynamics.wave",
    "solitons.surveying": "classification.surveys",
    "solitons.waves": "dynamics.solitary_waves",
    "systems": "automata.named_systems automata.recognition",
    "tables": "automata.tables",
}
#: The packages that held them, and are gone
_PACKAGES = "equivalence", "evolution", "properties", "solitons"


class OldPaths:
    """Python asks this last, so only for a module that is no longer there."""

    def find_spec(self, name: str, *_: object) -> ModuleSpec | None:
        library, _dot, old = name.partition(".")
        if library != _LIBRARY:
            return None
        if old in MOVED or old in _PACKAGES:
            return ModuleSpec(name, self, is_package=old in _PACKAGES)  # type: ignore[arg-type]
        return None

    def create_module(self, spec: ModuleSpec) -> None:
        """An ordinary module will do."""

    def exec_module(self, module: ModuleType) -> None:
        old = module.__name__.removeprefix(f"{_LIBRARY}.")
        for new in MOVED.get(old, "").split():
            names = vars(importlib.import_module(f"{_LIBRARY}.{new}"))
            vars(module).update({name: value for name, value in names.items() if name[:2] != "__"})


def install() -> None:
    sys.meta_path.append(OldPaths())
