"""The sweeps of :mod:`.lanes`, compiled from a circuit. Importing this module loads LLVM."""

import ctypes
import os
from typing import Any

from llvmlite import binding, ir

from .circuit import LANES, WORDS, Circuit

SWEEPS = "read", "write", "relay"

_BYTE, _WORD, _POINTER = ir.IntType(8), ir.IntType(64), ir.PointerType()
_VECTOR = ir.VectorType(_WORD, WORDS)


def sweeps_of(circuit: Circuit) -> list[Any]:
    """A function for each of SWEEPS."""
    engine = binding.create_mcjit_compiler(_module(circuit), _processor())
    engine.finalize_object()
    kind = ctypes.CFUNCTYPE(None, ctypes.c_void_p, ctypes.c_int64, ctypes.c_void_p)
    sweeps = [kind(engine.get_function_address(name)) for name in SWEEPS]
    vars(sweeps[0])["engine"] = engine  # The code lives as long as its engine.
    return sweeps


def _processor() -> Any:
    """This one, or what NUMBA_CPU_NAME, NUMBA_CPU_FEATURES and NUMBA_ENABLE_AVX make of it."""
    binding.initialize_native_target()
    binding.initialize_native_asmprinter()
    triple = binding.get_process_triple()
    cpu, features = os.environ.get("NUMBA_CPU_NAME"), os.environ.get("NUMBA_CPU_FEATURES")
    if features is None:
        features = "" if cpu else _host_features()
    if os.environ.get("NUMBA_ENABLE_AVX") == "0" and triple.startswith("x86_64"):
        features += ",-avx"  # It comes last, since features such as fma turn AVX on again.
    return binding.Target.from_triple(triple).create_target_machine(
        cpu=cpu or binding.get_host_cpu_name(), features=features.lstrip(","), opt=2, jit=True
    )


def _host_features() -> str:
    try:
        return str(binding.get_host_cpu_features().flatten())
    except RuntimeError:  # LLVM cannot tell on every system.
        return ""


def _module(circuit: Circuit) -> Any:
    """The sweeps as portable vector code."""
    module = ir.Module()
    module.triple, kind = binding.get_process_triple(), [_POINTER, _WORD, _POINTER]
    for name in SWEEPS:
        _emit(ir.Function(module, ir.FunctionType(ir.VoidType(), kind), name), circuit)
    return binding.parse_assembly(str(module))


def _emit(sweep: Any, circuit: Circuit) -> None:
    rows, count, address = sweep.args
    entry, head, body, done = (sweep.append_basic_block() for _ in range(4))
    code, bits, planes = ir.IRBuilder(entry), len(circuit.next_state), len(circuit.written)
    kept = bits + planes if sweep.name == "relay" else bits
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
