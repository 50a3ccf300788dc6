"""512 carriers at once: an automaton's circuit as machine code, compiled by LLVM.

Each bit of a vector is a *lane*, with cells and a carrier of its own. A row has a vector for each
bit of a letter, and row i holds the i-th cell of every lane. A state has a vector for each bit too.
"""

import math
import sys
from typing import Any, NamedTuple
from weakref import WeakKeyDictionary

import numpy as np

from ..._support import jit
from ...automata.words import Cells
from .circuit import LANES as LANES, WORDS as WORDS, circuit_of
from .machine import Machine

#: The largest automaton for which a circuit is made: states, and states times letters.
MAX_STATES, MAX_ENTRIES = 48, 160
#: Seconds to compile a circuit, for each entry of the table and in any case.
COMPILING = 1e-3, 0.01
#: Seconds to load LLVM
LOADING = 0.25


class Program(NamedTuple):
    """Three sweeps. Each takes the address of some rows, their number, and that of a state."""

    #: Moves the state over the rows
    read: Any
    #: Also writes the output into them
    write: Any
    #: Takes bytes for rows. Each enters the first lane, while all others read what the lane before
    #: has just written. After the state come those outputs, and a vector that marks one lane,
    #: whose output replaces the byte.
    relay: Any
    #: The bits of each state, and of those that must be seen to merge. Each is a word of 1 or 0.
    codes: Cells
    states: Cells
    #: The bits of a letter
    planes: int


_PROGRAMS: WeakKeyDictionary[Machine, Program] = WeakKeyDictionary()


def costs(machine: Machine) -> tuple[float, float]:
    """Seconds for compiling, as far as the work so far has not earned them; and for a row."""
    if machine.states > MAX_STATES or machine.phi.size > MAX_ENTRIES:
        return math.inf, math.inf
    compiling = 0 if machine in _PROGRAMS else COMPILING[0] * machine.phi.size + COMPILING[1]
    loading = 0 if "llvmlite.binding" in sys.modules else jit.unpaid(LOADING)
    return loading + max(compiling - machine.spent, 0), 2e-10 * (machine.phi.size + 1)


def compiled(machine: Machine) -> Program:
    if machine not in _PROGRAMS:
        from .machine_code import sweeps_of

        circuit = circuit_of(machine.phi, machine.psi)
        read, write, relay = sweeps_of(circuit)
        codes = -np.array(circuit.codes, np.uint64)
        _PROGRAMS[machine] = Program(
            read, write, relay, codes, codes[machine.extremes], len(circuit.written)
        )
    return _PROGRAMS[machine]


def vector(bits: Cells) -> Cells:
    """A truth value for each lane, along the last axis, as a vector."""
    return np.packbits(np.ascontiguousarray(bits), axis=-1, bitorder="little").view(np.uint64)


def vectors(*shape: int) -> Cells:
    """An array of empty vectors that begins on a cache line."""
    size = math.prod(shape) * WORDS
    memory = np.zeros(size + WORDS, np.uint64)
    return memory[-memory.ctypes.data % 64 // 8 :][:size].reshape(*shape, WORDS)
