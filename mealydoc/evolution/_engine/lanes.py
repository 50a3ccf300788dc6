"""512 carriers at once: an automaton's circuit as machine code, compiled by LLVM.

Each bit of a vector is a *lane*, with cells and a carrier of its own. A row has a vector for each
bit of a letter, and row i holds the i-th cell of every lane. A state has a vector for each bit too.
"""

import ctypes
import math
from typing import Any, NamedTuple
from weakref import WeakKeyDictionary

import numba
import numpy as np
from llvmlite import binding, ir
from numba.core.codegen import get_host_cpu_features

from ...words import Cells
from .circuit import Circuit, circuit_of
from .machine import Machine

LANES = 512
WORDS = LANES // 64
#: The largest automaton for which a circuit is made: states, and states times letters.
MAX_STATES, MAX_ENTRIES = 48, 160
#: Seconds to compile a circuit, for each entry of the table and in any case.
COMPILING = 1e-3, 0.01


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


_BYTE, _WORD, _POINTER = ir.IntType(8), ir.IntType(64), ir.PointerType()
_VECTOR = ir.VectorType(_WORD, WORDS)
_PROGRAMS: WeakKeyDictionary[Machine, Program] = WeakKeyDictionary()


def costs(machine: Machine) -> tuple[float, float]:
    """Seconds for compiling, as far as the work so far has not earned them; and for a row."""
    if machine.states > MAX_STATES or machine.phi.size > MAX_ENTRIES:
        return math.inf, math.inf
    compiling = 0 if machine in _PROGRAMS else COMPILING[0] * machine.phi.size + COMPILING[1]
    return max(compiling - machine.spent, 0), 2e-10 * (machine.phi.size + 1)


def compiled(machine: Machine) -> Program:
    if machine not in _PROGRAMS:
        circuit = circuit_of(machine.phi, machine.psi)
        engine = binding.create_mcjit_compiler(_module(circuit), _processor())
        engine.finalize_object()
        kind = ctypes.CFUNCTYPE(None, ctypes.c_void_p, ctypes.c_int64, ctypes.c_void_p)
        read, write, relay = (kind(engine.get_function_address(x)) for x in Program._fields[:3])
        vars(read)["engine"] = engine  # The code lives as long as its engine.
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


def _processor() -> Any:
    """This one, or what NUMBA_CPU_NAME, NUMBA_CPU_FEATURES and NUMBA_ENABLE_AVX make of it."""
    binding.initialize_native_target()
    binding.initialize_native_asmprinter()
    triple = binding.get_process_triple()
    cpu, features = numba.config.CPU_NAME, numba.config.CPU_FEATURES
    if features is None:
        features = "" if cpu else get_host_cpu_features()
    if not numba.config.ENABLE_AVX and triple.startswith("x86_64"):
        features += ",-avx"  # It comes last, since features such as fma turn AVX on again.
    return binding.Target.from_triple(triple).create_target_machine(
        cpu=cpu or binding.get_host_cpu_name(), features=features.lstrip(","), opt=2, jit=True
    )


def _module(circuit: Circuit) -> Any:
    """The sweeps as portable vector code."""
    module = ir.Module()
    module.triple, kind = binding.get_process_triple(), [_POINTER, _WORD, _POINTER]
    for name in Program._fields[:3]:
        _emit(ir.Function(module, ir.FunctionType(ir.VoidType(), kind), name), circuit)
    return binding.parse_assembly(str(module))


def _emit(sweep: Any, circuit: Circuit) -> None:
    rows, count, address = sweep.args
    entry, head, body, done = (sweep.append_basic_block() for _ in range(4))
    code, bits, planes = ir.IRBuilder(entry), len(circuit.next_state), len(circuit.written)
    kept = bits + planes * (sweep.name == "relay")
    *slots, mark = (code.gep(address, [_WORD(n)], source_etype=_VECTOR) for n in range(kept + 1))
    first = [_WORD(0), *(_load(code, slot) for slot in slots)]
    code.branch(head)

    code.position_at_end(head)  # The loop carries the row, the state, and a relay's output.
    row, *carried = phis = [code.phi(value.type) for value in first]
    code.cbranch(code.icmp_signed("<", row, count), body, done)

    code.position_at_end(body)
    if sweep.name == "relay":
        cell = code.gep(rows, [row], source_etype=_BYTE)
        letter = _received(code, cell, carried[bits:])
    else:
        place = code.gep(rows, [code.mul(row, _WORD(planes))], source_etype=_VECTOR)
        cells = [code.gep(place, [_WORD(plane)], source_etype=_VECTOR) for plane in range(planes)]
        letter = [_load(code, cell) for cell in cells]
    signals = [_all(0), _all(-1), *letter, *carried[:bits]]
    for selector, low, high in ([signals[n] for n in gate] for gate in circuit.gates):
        other = code.xor(selector, _all(-1))
        signals.append(code.or_(code.and_(selector, high), code.and_(other, low)))
    state, written = ([signals[n] for n in part] for part in (circuit.next_state, circuit.written))
    if sweep.name == "relay":
        code.store(_sent(code, written, _load(code, mark)), cell)
    elif sweep.name == "write":
        for value, cell in zip(written, cells, strict=True):
            code.store(value, cell, align=8)
    following = code.add(row, _WORD(1)), *state, *written
    for phi, one, later in zip(phis, first, following, strict=False):
        phi.add_incoming(one, entry)
        phi.add_incoming(later, body)
    code.branch(head)

    code.position_at_end(done)
    for value, slot in zip(carried, slots, strict=True):
        code.store(value, slot, align=8)
    code.ret_void()


def _received(code: Any, cell: Any, written: list[Any]) -> list[Any]:
    """The letter of each lane: what the one before has written, and for the first the cell."""
    byte, letter = code.zext(code.load(cell, typ=_BYTE), _WORD), []
    order = ir.VectorType(ir.IntType(32), WORDS)(list(range(WORDS - 1, 2 * WORDS - 1)))
    for plane, bits in enumerate(written):
        new = code.insert_element(_all(0), code.shl(byte, _WORD(63 - plane)), _WORD(WORDS - 1))
        below = code.shuffle_vector(new, bits, order)
        letter.append(code.or_(code.shl(bits, _all(1)), code.lshr(below, _all(63))))
    return letter


def _sent(code: Any, written: list[Any], mark: Any) -> Any:
    """The letter of the marked lane."""
    byte, number = _BYTE(0), ir.IntType(LANES)
    for plane, bits in enumerate(written):
        bit = code.icmp_unsigned("!=", code.bitcast(code.and_(bits, mark), number), number(0))
        byte = code.or_(byte, code.select(bit, _BYTE(1 << plane), _BYTE(0)))
    return byte


def _load(code: Any, address: Any) -> Any:
    return code.load(address, align=8, typ=_VECTOR)


def _all(word: int) -> Any:
    return _VECTOR([word] * WORDS)
