"""The orderly search of :mod:`.orderly`, compiled, with tests that use what it knows."""

import numpy as np

from .._support.jit import kernel
from ..automata.words import Cells

#: The exponent of a power of two below 2**36, by its remainder modulo 37. These all differ.
_EXPONENT = np.zeros(37, np.int64)
_EXPONENT[[pow(2, exponent, 37) for exponent in range(36)]] = range(36)


@kernel
def search(m: int, prefix: Cells, tally: Cells, found: Cells) -> int:
    """Tally the tables that extend ``prefix``; keep the candidates that fit; count them all."""
    slots = np.zeros(2 * m, np.int64)
    options = np.zeros(2 * m, np.int64)  # The slots still to be tried at each entry, as bits
    known = np.ones(2 * m + 1, np.int64)  # The number of states before each entry
    weight = np.zeros(m, np.int64)
    level = np.zeros(m + 1, np.int64)  # The number of states of each weight
    free = np.zeros(m + 2, np.int64)  # The unused slots of each total weight, as bits
    scratch = np.zeros((2, m), np.int64)
    level[0], free[0], free[1] = 1, 1, 2
    entry = candidates = 0
    descending = True
    while entry >= 0:
        total, count = weight[entry >> 1] + (entry & 1), known[entry]
        if descending:
            bits = free[total] | ((3 if total else 1) << 2 * count if count < m else 0)
            options[entry] = bits & 1 << prefix[entry] if entry < len(prefix) else bits
        else:
            slot = slots[entry]
            free[total] ^= 1 << slot
            if slot >> 1 == count:
                height = weight[count]
                level[height] -= 1
                free[height] ^= 1 << 2 * count
                free[height + 1] ^= 2 << 2 * count
        if not options[entry]:
            entry, descending = entry - 1, False
            continue
        slot = slots[entry] = _EXPONENT[np.uint32(options[entry] & -options[entry]) % np.uint32(37)]
        options[entry] &= options[entry] - 1
        if slot >> 1 == count:
            height = weight[count] = total - (slot & 1)
            level[height] += 1
            free[height] ^= 1 << 2 * count
            free[height + 1] ^= 2 << 2 * count
            count += 1
        free[total] ^= 1 << slot
        descending = entry + 1 < 2 * count
        if descending:
            entry += 1
            known[entry] = count
        elif count == m:
            roots = level[0]
            tally[0, roots] += 1
            if _has_lone_level(level) or _is_minimal(slots, weight, scratch):
                tally[1, roots] += 1
                if _is_local(slots, roots, scratch):
                    tally[2, roots] += 1
                    if candidates < len(found):
                        for place in range(2 * m):
                            found[candidates, place] = slots[place]
                    candidates += 1
    return candidates


@kernel
def _has_lone_level(level: Cells) -> bool:
    """Whether some weight has one state. Then all are inequivalent.

    Equivalent states weigh the same, and in a bijective, transitive automaton all classes of
    equivalent states have one size.
    """
    for height in range(len(level)):
        if level[height] <= 1:
            return bool(level[height])
    return False


@kernel
def _is_minimal(slots: Cells, weight: Cells, scratch: Cells) -> bool:
    """Whether no other state is equivalent to the root. That suffices: classes have one size."""
    for twin in range(1, len(weight)):
        if weight[twin] == 0 and slots[2 * twin + 1] & 1 == slots[1] & 1:
            # Merge the two, then whatever follows from that (Hopcroft and Karp).
            for state in range(len(weight)):
                scratch[0, state] = state
            scratch[0, twin], scratch[1, 0] = 0, twin
            head, size, alike = 0, 1, True
            while alike and head < size:
                pair = scratch[1, head]
                head += 1
                for letter in range(2):
                    one, other = slots[2 * (pair >> 8) + letter], slots[2 * (pair & 255) + letter]
                    if (one ^ other) & 1:
                        alike = False
                        break
                    one, other = one >> 1, other >> 1
                    while scratch[0, one] != one:
                        one = scratch[0, one]
                    while scratch[0, other] != other:
                        other = scratch[0, other]
                    if one != other:
                        scratch[0, other], scratch[1, size] = one, one << 8 | other
                        size += 1
            if alike:
                return False
    return True


@kernel
def _is_local(slots: Cells, roots: int, scratch: Cells) -> bool:
    """Whether zeros lead everywhere into one cycle, whose phase every edge advances by one."""
    m = len(slots) >> 1
    drained, length, state = 1, 1, slots[0] >> 1
    while state:
        drained, length, state = drained | 1 << state, length + 1, slots[2 * state] >> 1
    if length != roots:
        return False
    if roots > 1:
        scratch[0, 0], seen = 0, 1
        for entry in range(2 * m):
            phase = scratch[0, entry >> 1] + 1
            phase = 0 if phase == roots else phase
            if slots[entry] >> 1 == seen:
                scratch[0, seen], seen = phase, seen + 1
            elif scratch[0, slots[entry] >> 1] != phase:
                return False
    for start in range(1, m):
        path, state = 0, start
        while not (drained | path) >> state & 1:
            path, state = path | 1 << state, slots[2 * state] >> 1
        if path >> state & 1:
            return False
        drained |= path
    return True
