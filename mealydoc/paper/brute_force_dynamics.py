"""Time steps, waves and the equations of Section 6, read word for word, on strings and lists."""

from collections.abc import Callable, Sequence
from fractions import Fraction

from ..automata.mealy import Mealy
from .brute_force import image, pairs, psi, reached, text


def step(a: Mealy, word: str) -> str | None:
    """The word written on ``word`` and endless zeros, or None if balls come for ever.

    On zeros the automaton is in a cycle after m letters, and has gone round it after m more.
    """
    m = a.n_states
    written = psi(a, 0, word + "0" * 2 * m)
    return None if any(written[-m:]) else text(written).rstrip("0")


def vacuum_period(a: Mealy) -> int:
    """The length of the cycle of zeros through q0, if it lies on one."""
    return len(reached(a, 0, {0}))


def history(a: Mealy, word: str, steps: int) -> list[str]:
    """The word at times 0 to ``steps``, under an automaton that starts in its vacuum."""
    rows, period = [word.rstrip("0")], vacuum_period(a)
    for _ in range(steps):
        skipped = (len(rows[-1]) - len(rows[-1].lstrip("0"))) // period * period
        rows.append("0" * skipped + (step(a, rows[-1][skipped:]) or ""))
    return rows


def balls(word: str, offset: int = 0) -> list[tuple[int, str]]:
    """The position and the letter of each ball."""
    return [(place, letter) for place, letter in enumerate(word, offset) if letter != "0"]


def wave(a: Mealy, v: str, max_period: int) -> tuple[int, int] | None:
    """The least (m, l) of Definition 3.10 in which l is a multiple of the vacuum's period."""
    for m, later in enumerate(history(a, v, max_period)):
        shift = len(later) - len(v)
        if m and later == "0" * shift + v and shift % vacuum_period(a) == 0:
            return m, shift
    return None


def backward(a: Mealy) -> Mealy:
    """The inverse permutation of Q x S, for a bijective automaton."""
    source = {image(a, q, s): (q, s) for q, s in pairs(a)}
    states, letters = range(a.n_states), range(a.n_letters)
    return Mealy(*([[source[q, s][part] for s in letters] for q in states] for part in (0, 1)))


def late_speeds(a: Mealy, word: str, span: int) -> list[Fraction]:
    """How fast the first, second, ... ball moves between the times ``span`` and twice that."""
    before, after = map(balls, history(a, word, 2 * span)[span::span])
    return [Fraction(y - x, span) for (x, _), (y, _) in zip(before, after, strict=True)]


def carry(word: str, capacity: int) -> str:
    """A step of BBS-C(k) by its rule: take a ball if there is room, and drop one if there is."""
    load, written = 0, ""
    for box in word + "0" * capacity:
        change = int(load < capacity) if box == "1" else -int(load > 0)
        load, written = load + change, written + str(int(box) - change)
    return written.rstrip("0")


def ukdv(word: str) -> list[int]:
    """The uKdV equation, with its sum written out."""
    eta = [*map(int, word), *[0] * len(word)]
    later: list[int] = []
    for n in range(len(eta)):
        later.append(min(1 - eta[n], sum(eta[:n]) - sum(later[:n])))
    return later


def gamma(word: str) -> list[int]:
    """The change of variables, for n = -1, 0, 1, ..."""
    eta, later = list(map(int, word)), ukdv(word)
    return [sum(eta[: n + 2]) - sum(later[: n + 1]) for n in range(-1, len(later))]


def ulv(now: Sequence[int], later: Sequence[int], *, exchanged: bool) -> bool:
    """Whether two rows satisfy uLV, as functions of n at the times 0 and 1 or the other way."""

    def g(n: int, t: int) -> int:
        time, place = (n, t) if exchanged else (t, n)
        row = later if time else now
        return row[place] if 0 <= place < len(row) else 0

    places = range(-1, max(len(now), len(later)) + 1)
    return all(
        g(n + 1, t + 1) - g(n, t) == max(0, g(n, t + 1) - 1) - max(0, g(n + 1, t) - 1)
        for n, t in ((0, place) if exchanged else (place, 0) for place in places)
    )


def vertex_t(i: int, j: int) -> tuple[int, int]:
    """The operator T."""
    return max(2 * i + j - 1, 0), min(1 - i, j)


def vertex_u(i: int, j: int) -> tuple[int, int]:
    """The operator U."""
    return i + j, min(1 - i, j)


def along(vertex: Callable[[int, int], tuple[int, int]], row: Sequence[int]) -> list[int]:
    """The product of a vertex at places 0, 1, ... on (0, row). It ends with the carrier."""
    line = [0, *row]
    for place in range(len(row)):
        line[place : place + 2] = vertex(line[place], line[place + 1])
    return line
