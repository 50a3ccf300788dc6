"""Tells whether any value has been changed in place, as by ``L.pop()`` or ``next(numbers)``.

The values are pickled into a hash, and never read back. So a pickle need only cover all that can
change, and may stand for the rest by its identity.
"""

import functools
import hashlib
import io
import pickle
import re
import sys
import types
import weakref
from typing import Any

import numpy as np

#: Nothing in these changes what a cell computes. Modules are left to ``snapshots.py``.
_FIXED = types.ModuleType, types.GetSetDescriptorType, re.Match, weakref.ref
_VIEWS = type({}.keys()), type({}.values()), type({}.items())
_CACHED = type(functools.cache(print))


def fingerprint(names: dict[str, Any]) -> bytes | None:
    """A digest of all that these names lead to. None if part of it is hidden, as in a generator."""
    digest = hashlib.sha256()
    try:
        _Pickler(types.SimpleNamespace(write=digest.update), protocol=4).dump(names)
    except Exception:  # The reader's own classes may raise anything.
        return None
    return digest.digest()


class _Pickler(pickle.Pickler):
    def reducer_override(self, value: Any) -> Any:
        parts = _parts(value)
        # As the state of an object, the parts may lead back to the value.
        return NotImplemented if parts is None else (int, (id(value),), parts)


def _parts(value: Any) -> list[Any] | None:
    """What can change in a value that pickle refuses or only names. None leaves it to pickle."""
    if isinstance(value, _FIXED) or _is_spent(value) or _is_callback_registry(value):
        return []
    if isinstance(value, types.FunctionType):
        return [value.__closure__, value.__defaults__, value.__kwdefaults__, vars(value)]
    if isinstance(value, types.CellType):
        return [value.cell_contents]
    if isinstance(value, _CACHED):
        return [value.__wrapped__, *value.cache_info()]  # Any call changes its counts.
    if isinstance(value, np.ndarray) and isinstance(value.base, np.ndarray):
        return [value.base, value.shape]
    if isinstance(value, type) and value.__module__ == "__main__":
        # Pickling an instance adds __slotnames__ to its class.
        members = {name: member for name, member in vars(value).items() if name != "__slotnames__"}
        return [value.__bases__, members]
    if isinstance(value, property):
        return [value.fget, value.fset, value.fdel]
    if isinstance(value, staticmethod | classmethod):
        return [value.__func__]
    if isinstance(value, types.MappingProxyType):
        return list(value.items())
    if isinstance(value, _VIEWS):
        return list(value.mapping.items())
    return None


def _is_spent(value: Any) -> bool:
    if isinstance(value, types.GeneratorType):
        return value.gi_frame is None
    return isinstance(value, io.IOBase) and value.closed


def _is_callback_registry(value: Any) -> bool:
    """This part of a figure counts up each time that it is pickled."""
    cbook = sys.modules.get("matplotlib.cbook")
    return cbook is not None and isinstance(value, cbook.CallbackRegistry)
