"""What the claims are checked on: all small cases, and seeded samples of larger ones.

Random tables have almost none of the paper's properties, so the samples are built to have some,
and are then often spoiled in one entry. Nothing here uses the code that is being checked.
"""

import itertools
import random
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from functools import cache

from ..automata.mealy import Mealy
from . import brute_force

#: The image (next state, output) of each pair (state, letter).
Images = dict[tuple[int, int], tuple[int, int]]

#: The types (states, letters) of the sample, and the number of automata of each.
TYPES = (4, 2), (5, 2), (6, 2), (1, 3), (2, 3), (3, 3), (4, 3), (5, 3), (6, 3), (3, 4)
EACH = 45
#: The number of further automata in which the vacuum {0, 1} has several final state sets.
TRAPPED = 150
#: The number of sampled words, and their greatest length.
SAMPLED_WORDS, LONGEST = 40, 120

SMALL = "exhaustively on all automata with 1 or 2 states and the bijective ones with 3"
SAMPLE = f"a seeded sample of {EACH * len(TYPES)} automata with up to 6 states and 4 letters"
AUTOMATA = f"{SMALL}, and on {SAMPLE}"
VACUA = (
    f"{SMALL}, with each vacuum; on {SAMPLE}, with two vacua each; "
    f"and on {TRAPPED} more with several final state sets"
)
CARRIERS = "a seeded sample of candidates with up to 6 states and 3 letters"


def up_to(length: int) -> str:
    """The method of a claim about :func:`binary_words`."""
    return (
        f"exhaustively on all words up to length {length}, "
        f"and on a seeded sample of {SAMPLED_WORDS} up to length {LONGEST}"
    )


def short_words(longest: int) -> list[str]:
    """All words over 0 and 1 up to a length."""
    return [brute_force.text(word) for word in brute_force.words((0, 1), range(longest + 1))]


def binary_words(longest: int) -> list[str]:
    """The words that :func:`up_to` names."""
    rng = random.Random(1)
    lengths = (rng.randint(longest + 1, LONGEST) for _ in range(SAMPLED_WORDS))
    return short_words(longest) + [random_word(rng, length) for length in lengths]


def random_word(rng: random.Random, length: int, letters: int = 2) -> str:
    """A word of some density, from sparse to nearly full."""
    density = rng.choice((0.2, 0.5, 0.9))
    cells = []
    for _ in range(length):
        ball = rng.randrange(1, letters)
        cells.append(ball if rng.random() < density else 0)
    return brute_force.text(cells)


@cache
def small_automata() -> tuple[Mealy, ...]:
    """The automata that ``SMALL`` names."""
    one, two, three = (_pairs(m, 2) for m in (1, 2, 3))
    tables = itertools.chain(
        ((one, images) for images in itertools.product(one, repeat=2)),
        ((two, images) for images in itertools.product(two, repeat=4)),
        ((three, images) for images in itertools.permutations(three)),
    )
    return tuple(_automaton(dict(zip(*table, strict=True))) for table in tables)


@cache
def sampled_automata() -> tuple[Mealy, ...]:
    """The automata that ``SAMPLE`` names."""
    rng = random.Random(2)
    return tuple(_sampled(rng, m, n) for m, n in TYPES for _ in range(EACH))


def automata() -> tuple[Mealy, ...]:
    """The automata that ``AUTOMATA`` names."""
    return small_automata() + sampled_automata()


def with_vacua() -> Iterator[tuple[Mealy, frozenset[int]]]:
    """The pairs of an automaton and a vacuum that ``VACUA`` names."""
    yield from itertools.product(small_automata(), brute_force.subsets(2))
    rng = random.Random(3)
    for a in sampled_automata():
        first, *others = brute_force.subsets(a.n_letters)
        yield from ((a, first), (a, rng.choice(others)))
    for _ in range(TRAPPED):
        yield _automaton(_with_traps(rng, rng.randint(4, 6))), frozenset({0, 1})


@cache
def carriers() -> tuple[Mealy, ...]:
    """The candidates that ``CARRIERS`` names. Each starts in its vacuum, which may circle."""
    rng, found = random.Random(4), []
    for loads, letters in (
        ((0, 1, 1, 2), (0, 1)),
        ((0, 0, 1, 1), (0, 1)),
        ((0, 1, 1, 1, 2), (0, 1)),
        ((0, 1, 1, 2, 2, 2), (0, 1)),
        ((0, 0, 1, 1, 1, 1), (0, 1)),
        ((0, 0, 0, 1, 1, 1), (0, 1)),
        ((0, 1, 1), (0, 1, 1)),
        ((0, 1, 1, 1), (0, 1, 1)),
    ):
        while not _is_candidate(a := _automaton(_weighted(rng, loads, letters))):
            pass
        found.append(a)
    return tuple(found)


def _is_candidate(a: Mealy) -> bool:
    return (
        brute_force.is_minimal(a) and brute_force.is_transitive(a) and brute_force.forgets(a, {0})
    )


def _pairs(m: int, n: int) -> list[tuple[int, int]]:
    return list(itertools.product(range(m), range(n)))


def _automaton(images: Images) -> Mealy:
    m, n = (last + 1 for last in max(images))
    phi, psi = ([[images[q, s][part] for s in range(n)] for q in range(m)] for part in (0, 1))
    return Mealy(phi, psi)


def _sampled(rng: random.Random, m: int, n: int) -> Mealy:
    shape = rng.choice([_plain, _plain, _with_twin, _with_clock])
    images = shape(rng, m, n) if m > 1 else _plain(rng, m, n)
    if rng.random() < 0.3:
        images[rng.choice(_pairs(m, n))] = rng.choice(_pairs(m, n))
    name = rng.sample(range(m), m)
    return _automaton({(name[q], s): (name[r], t) for (q, s), (r, t) in images.items()})


def _plain(rng: random.Random, m: int, n: int) -> Images:
    """Bijective, particle-preserving, invertible, nearly silent, or nothing in particular."""
    kind = rng.randrange(7)
    if kind == 0:
        return _weighted(rng, [0] * m, [0] * n)
    if kind <= 3:
        letters = rng.choice([range(n), [0, *rng.choices((-1, 0, 1, 1, 2, 3), k=n - 1)]])
        return _weighted(rng, rng.choices(range(3), k=m), letters, bijective=kind < 3)
    rows: dict[int, Callable[[int], list[int]]] = {
        4: lambda q: rng.sample(range(n), n),
        5: lambda q: [int(q == s == 0) % n for s in range(n)],
        6: lambda q: rng.choices(range(n), k=n),
    }
    return {(q, s): (rng.randrange(m), t) for q in range(m) for s, t in enumerate(rows[kind](q))}


def _weighted(
    rng: random.Random, states: Sequence[int], letters: Sequence[int], bijective: bool = True
) -> Images:
    """Each pair goes to one of the same total weight."""
    levels = defaultdict(list)
    for q, s in _pairs(len(states), len(letters)):
        levels[states[q] + letters[s]].append((q, s))
    pick = rng.sample if bijective else rng.choices
    return {
        pair: image
        for level in levels.values()
        for pair, image in zip(level, pick(level, k=len(level)), strict=True)
    }


def _with_twin(rng: random.Random, m: int, n: int) -> Images:
    """The last state copies another and takes some of its arrows, so it is not minimal."""
    images, twin = _plain(rng, m - 1, n), rng.randrange(m - 1)
    images |= {(m - 1, s): images[twin, s] for s in range(n)}
    return {
        pair: (rng.choice((r, m - 1)) if r == twin else r, t) for pair, (r, t) in images.items()
    }


def _with_clock(rng: random.Random, m: int, n: int) -> Images:
    """Every letter advances a phase, so the vacuum circles."""
    period = rng.choice([p for p in range(2, m + 1) if m % p == 0])
    return {
        (q, s): (r - r % period + (q + 1) % period, t)
        for (q, s), (r, t) in _plain(rng, m, n).items()
    }


def _with_traps(rng: random.Random, m: int) -> Images:
    """Of three letters, only the last leaves two of the states."""
    images = _plain(rng, m, 3)
    return images | {(q, s): (q, images[q, s][1]) for q in rng.sample(range(m), 2) for s in (0, 1)}
