"""What a cell leaves to the next one, kept so that the next one can start from it again."""

import os
import pickle
import random
import sys
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from types import ModuleType
from typing import Any, NamedTuple

import numpy as np

from .fingerprints import fingerprint
from .folder import Files, Folder


class _Randomness(NamedTuple):
    """A generator of random numbers that belongs to a module."""

    get: Callable[[], Any]
    set: Callable[[Any], None]
    seed: Callable[[], None]


_GENERATORS = (
    _Randomness(random.getstate, random.setstate, random.seed),
    _Randomness(np.random.get_state, np.random.set_state, np.random.seed),
)


@dataclass(frozen=True)
class Snapshot:
    #: A shallow copy, so a later cell may change the values in place
    names: dict[str, Any]
    fingerprint: bytes | None
    #: The pickled state of each generator that a cell has seeded or used
    generators: dict[_Randomness, bytes]
    print_options: dict[str, Any]
    #: Matplotlib's settings, if it was loaded
    plot_options: Any
    files: Files
    directory: str

    def is_intact(self) -> bool:
        """Whether the values are known to be as they were."""
        return self.fingerprint is not None and self.fingerprint == fingerprint(self.names)


class Workspace:
    """The names, settings and files with which the cells work."""

    def __init__(self, roots: list[Path], names: dict[str, Any]) -> None:
        self.module = ModuleType("__main__")
        self.names = vars(self.module)
        self.names.update(names)
        self.folder = Folder(roots)
        self.folder.look()
        self.unused = {generator: pickle.dumps(generator.get()) for generator in _GENERATORS}

    def snapshot(self) -> Snapshot:
        names = dict(self.names)
        for added_by_python in "__builtins__", "__warningregistry__":
            names.pop(added_by_python, None)
        states = {generator: pickle.dumps(generator.get()) for generator in _GENERATORS}
        matplotlib = sys.modules.get("matplotlib")
        return Snapshot(
            names=names,
            fingerprint=fingerprint(names),
            generators={g: state for g, state in states.items() if state != self.unused[g]},
            print_options=np.get_printoptions(),
            plot_options=matplotlib and matplotlib.rcParams.copy(),
            files=self.folder.files,
            directory=os.getcwd(),
        )

    def restore(self, snapshot: Snapshot) -> None:
        self.names.clear()  # The cells' functions have this very dictionary as their globals.
        self.names.update(snapshot.names)
        for generator in _GENERATORS:
            if generator in snapshot.generators:
                generator.set(pickle.loads(snapshot.generators[generator]))
            else:  # As in a new process, so that each run draws other numbers
                generator.seed()
                self.unused[generator] = pickle.dumps(generator.get())
        np.set_printoptions(**snapshot.print_options)
        if matplotlib := sys.modules.get("matplotlib"):
            options = snapshot.plot_options or matplotlib.rcParamsOrig
            matplotlib.rcParams.update({key: options[key] for key in options if key != "backend"})
        os.chdir(self.folder.roots[0])  # A folder in use cannot be removed.
        self.folder.restore(snapshot.files)
        os.chdir(snapshot.directory)
