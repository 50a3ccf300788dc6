"""The layers of BBS-S(k) and BBS-V(k).

Each ball has a site, and takes the lowest layer that no ball less than k sites before it holds.
The sizes of the layers are the columns of the Young diagram of the solitons.
"""

import heapq
from collections import deque
from collections.abc import Iterable


def layer_sizes(sites: Iterable[int], k: int) -> list[int]:
    """The number of balls in each layer, for ascending sites."""
    sizes: list[int] = []
    free: list[int] = []
    held: deque[tuple[int, int]] = deque()  # (site, layer)
    for site in sites:
        while held and held[0][0] + k <= site:
            heapq.heappush(free, held.popleft()[1])
        if not free:
            free.append(len(sizes))
            sizes.append(0)
        held.append((site, layer := heapq.heappop(free)))
        sizes[layer] += 1
    return sizes
