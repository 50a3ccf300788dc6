"""Late times of BBS-S(k), from its layers."""

import numpy as np

from ..automata.named_systems import bbs_s
from ..automata.words import Cells
from ..dynamics._kkr.layers import layer_sizes
from ..dynamics.time_evolution import advance


def skipped(cells: Cells, t: int, k: int, capacity: int) -> list[int]:
    """The positions at time t >= 0 under BBS-S(k): step, and let the fastest solitons fly off.

    Let the fastest have n balls, or up to n = ``capacity``. Then n steps are ``capacity`` steps of
    the carrier for n balls, which moves no ball more than k boxes. So a part at the right end that
    it moves whole is never caught up.
    """
    automaton, sites = bbs_s(k, capacity=capacity), np.flatnonzero(cells)
    origin = 0  # The position of site 0
    flown: list[list[int]] = []
    while len(sites) and t:
        layers = layer_sizes(sites.tolist(), k)
        n = max(capacity, layers.count(layers[0]))
        origin, sites = origin + int(sites[0]), sites - sites[0]
        word = np.zeros(sites[-1] + 1, np.uint8)
        word[sites] = 1
        steps = min(t, len(word) // k + 16)
        steps += (t - steps) % n
        sites, t = np.flatnonzero(advance(automaton, word, steps, periodic=False)), t - steps
        staying, distance = _staying(sites, k, n), origin + t // n * capacity * k
        flown.append([site + distance for site in sites[staying:].tolist()])
        sites = sites[:staying]
    flown.append([site + origin for site in sites.tolist()])
    return [place for part in reversed(flown) for place in part]


def _staying(sites: Cells, k: int, n: int) -> int:
    """The number of balls up to the first gap of k sites after which there are only n layers."""
    crowded = np.flatnonzero(sites[n:] - sites[:-n] < k)
    if not len(crowded):
        return 0
    last = int(crowded[-1]) + n
    gaps = np.diff(sites[last:], append=sites[-1] + k)
    return last + int(np.argmax(gaps >= k)) + 1
