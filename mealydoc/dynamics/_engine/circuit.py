"""An automaton as a small Boolean circuit, whose only gate is the multiplexer.

A signal is described by its truth table: an int with a bit for each pair (state, letter). Bit
patterns that encode no state or letter have no bit, so the circuit is free to ignore them.
"""

from collections.abc import Sequence
from typing import NamedTuple

from ...automata.words import Cells

#: A circuit works on this many bits at once, which lie in so many 64-bit words.
LANES = 512
WORDS = LANES // 64

#: Signals 0 and 1 are the constants. The letter's bits follow, then the state's, then the gates.
Gate = tuple[int, int, int]


class Circuit(NamedTuple):
    """Gates (selector, if 0, if 1), and the signals that give the next state and the output."""

    #: The bits of each state. q0 has none set.
    codes: tuple[tuple[int, ...], ...]
    gates: tuple[Gate, ...]
    next_state: tuple[int, ...]
    written: tuple[int, ...]


def circuit_of(phi: Cells, psi: Cells) -> Circuit:
    """The smaller of two circuits: with the state in binary, and in unary, which suits a load."""
    m = len(phi)
    binary = [_bits(q, m) for q in range(m)]
    unary = [tuple(int(q > level) for level in range(max(m - 1, 1))) for q in range(m)]
    circuits = (_synthesized(phi.tolist(), psi.tolist(), codes) for codes in (unary, binary))
    return min(circuits, key=lambda circuit: len(circuit.gates) + len(circuit.next_state) / 2)


def _bits(value: int, count: int) -> tuple[int, ...]:
    return tuple(value >> place & 1 for place in range(max((count - 1).bit_length(), 1)))


def _synthesized(
    phi: list[list[int]], psi: list[list[int]], codes: Sequence[tuple[int, ...]]
) -> Circuit:
    n = len(phi[0])
    pairs = [(q, s) for q in range(len(phi)) for s in range(n)]

    def tables(rows: list[tuple[int, ...]]) -> list[int]:
        return [sum(bit << i for i, bit in enumerate(column)) for column in zip(*rows, strict=True)]

    everywhere = (1 << len(pairs)) - 1
    signals = [0, everywhere, *tables([_bits(s, n) + codes[q] for q, s in pairs])]
    inputs, gates = range(2, len(signals)), []

    def known(wanted: int, care: int) -> int | None:
        return next((i for i, table in enumerate(signals) if not (table ^ wanted) & care), None)

    def build(wanted: int, care: int) -> int:
        """A signal that is ``wanted`` wherever ``care`` is set, by Shannon expansion."""
        if (found := known(wanted, care)) is not None:
            return found
        halves = {i: (care & ~signals[i], care & signals[i]) for i in inputs}
        selector = min(
            (i for i in inputs if all(halves[i])),
            key=lambda i: sum(known(wanted, half) is None for half in halves[i]),
        )
        low, high = (build(wanted, half) for half in halves[selector])
        gates.append((selector, low, high))
        signals.append(signals[low] & ~signals[selector] | signals[high] & signals[selector])
        return len(signals) - 1

    next_state = [build(t, everywhere) for t in tables([codes[phi[q][s]] for q, s in pairs])]
    written = [build(t, everywhere) for t in tables([_bits(psi[q][s], n) for q, s in pairs])]
    return Circuit(tuple(codes), tuple(gates), tuple(next_state), tuple(written))
