"""Words on a line that is infinite both ways, and the proof that they have fallen apart.

Between balls the carrier runs round its vacuum cycle, in the phase given by its position. So
two parts of a word evolve independently as long as the carrier is back in that cycle before it
meets the second. If each part also repeats its shape, and no part is faster than the next,
one common period shows that they never meet again.
"""

import itertools
import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction

import numpy as np

from .. import limits
from ..automata.boxball import ENDLESS, Automaton, BoxBall, LazyTable, letter_weights
from ..automata.properties.minimal_transitive_bijective import inverse
from ..automata.properties.particle_preservation import weights
from ..automata.words import Cells
from ..errors import MealyError
from .one_step import unloading

#: The non-zero cells of a word, as ascending pairs (position, letter).
Balls = tuple[tuple[int, int], ...]


def balls_of(letters: Cells | Iterable[int]) -> Balls:
    """The non-zero cells of a word that begins at position 0."""
    cells = letters if isinstance(letters, np.ndarray) else np.fromiter(letters, np.intp)
    (places,) = cells.nonzero()
    return tuple(zip(places.tolist(), cells[places].tolist(), strict=True))


def shifted(balls: Balls, distance: int) -> Balls:
    """The same shape, further right."""
    return tuple((place + distance, letter) for place, letter in balls)


def mirrored(balls: Balls) -> Balls:
    """The word as the inverse automaton meets it. Position p becomes -1 - p, which keeps phases."""
    return tuple((-1 - place, letter) for place, letter in reversed(balls))


class Carrier:
    """An automaton whose q0 lies on a cycle that reads and writes zeros."""

    def __init__(self, automaton: Automaton, backward: bool = False) -> None:
        """With ``backward`` it is the inverse, which meets the word mirrored."""
        self.phi: Sequence[Sequence[int]] | LazyTable
        self.psi: Sequence[Sequence[int]] | LazyTable
        self.letters, self.vacuum = automaton.letters, [0]
        if isinstance(automaton, BoxBall):
            self.table, self.weights = None, letter_weights(automaton)
            self.phi, self.psi = (LazyTable(automaton, part, backward) for part in (0, 1))
        else:
            self.table = inverse(automaton) if backward else automaton
            self.phi, self.psi = self.table.transition, self.table.output
            found = weights(automaton)
            self.weights = found.letters if found else (0, *[1] * (automaton.n_letters - 1))
            while (state := self.phi[self.vacuum[-1]][0]) and len(self.vacuum) <= len(self.phi):
                self.vacuum.append(state)
            if state or any(self.psi[q][0] for q in self.vacuum):
                raise MealyError.advising(
                    f"the start state {automaton.state_names[0]} is not a vacuum state: zeros must "
                    "lead back to it with only zeros written",
                    "reachable_part(A, q) starts at q",
                    "--start names another",
                )
        self.period = len(self.vacuum)

    def weight(self, balls: Balls) -> int:
        """The number of balls, by the weights of the letters."""
        return sum(self.weights[letter] for _, letter in balls)

    def step(self, balls: Balls) -> tuple[Balls, float]:
        """The next word, and the position from which the carrier is back in the vacuum."""
        phi, psi, vacuum = self.phi, self.psi, self.vacuum
        period, written = self.period, []
        place = balls[0][0]
        state = vacuum[place % period]
        for position, letter in balls:
            while place < position and state != vacuum[place % period]:
                if psi[state][0]:
                    written.append((place, psi[state][0]))
                place, state = place + 1, phi[state][0]
            if place < position:
                state = vacuum[position % period]
            if psi[state][letter]:
                written.append((position, psi[state][letter]))
            place, state = position + 1, phi[state][letter]
        for _ in range(len(phi) if self.table else ENDLESS):
            if state == vacuum[place % period]:
                return tuple(written), place
            if psi[state][0]:
                written.append((place, psi[state][0]))
            place, state = place + 1, phi[state][0]
        if self.table:
            unloading(self.table, state, 1)
        return tuple(written), math.inf

    def clusters(self, balls: Balls) -> list[Balls]:
        """The parts between which the carrier is in the vacuum during the next step."""
        phi, parts = self.phi, []
        start, state = 0, self.vacuum[balls[0][0] % self.period]
        for index, ((place, letter), (following, _)) in enumerate(itertools.pairwise(balls), 1):
            place, state = place + 1, phi[state][letter]
            while place < following and state != self.vacuum[place % self.period]:
                place, state = place + 1, phi[state][0]
            if state == self.vacuum[place % self.period]:
                parts.append(balls[start:index])
                start, state = index, self.vacuum[following % self.period]
        return [*parts, balls[start:]]


def earlier(backward: Carrier, balls: Balls, steps: int) -> Balls:
    """A word with at least one ball some steps earlier, by the inverse automaton's carrier."""
    balls = mirrored(balls)
    for _ in range(steps):
        balls = backward.step(balls)[0]
    return mirrored(balls)


@dataclass(frozen=True)
class Orbit:
    """A part that repeats: its shapes over one period from time ``start``, and their reach."""

    start: int
    shapes: Sequence[Balls]
    reaches: Sequence[float]
    shift: int

    @property
    def speed(self) -> Fraction:
        return Fraction(self.shift, len(self.shapes))

    def at(self, time: int) -> Balls:
        """Where it is at any time, if it moves alone."""
        periods, phase = divmod(time - self.start, len(self.shapes))
        return shifted(self.shapes[phase], periods * self.shift)

    def mean_moment(self, weights: Sequence[int]) -> Fraction:
        """The x for which the sum of its balls' positions averages to x + balls * speed * t."""
        moments = (
            (place - self.speed * time) * weights[letter]
            for time, shape in enumerate(self.shapes, self.start)
            for place, letter in shape
        )
        return Fraction(sum(moments)) / len(self.shapes)

    def clear_time(self, ahead: "Orbit") -> Fraction | None:
        """A time up to which it surely stays clear of the next part; None if it always does.

        Its reach stays below one straight line, and the other's first ball above another.
        """
        if math.inf in self.reaches:
            return Fraction(0)
        reach = max(int(x) - self.speed * t for t, x in enumerate(self.reaches))
        front = min(shape[0][0] - ahead.speed * t for t, shape in enumerate(ahead.shapes))
        if self.speed > ahead.speed:
            return (front - reach) / (self.speed - ahead.speed)
        return None if reach <= front or self.never_meets(ahead) else Fraction(0)

    def never_meets(self, ahead: "Orbit") -> bool:
        """Whether it stays clear of a part that is no slower. Both begin at the same time."""
        for time in range(math.lcm(len(self.shapes), len(ahead.shapes))):
            laps, phase = divmod(time, len(self.shapes))
            its_laps, its_phase = divmod(time, len(ahead.shapes))
            front = ahead.shapes[its_phase][0][0] + its_laps * ahead.shift
            if self.reaches[phase] + laps * self.shift > front:
                return False
        return True


def orbit_of(carrier: Carrier, balls: Balls, start: int, patience: int) -> Orbit | None:
    """The orbit of a part on its own, if it repeats within ``patience`` steps."""
    shapes, reaches, now = [], [], balls
    for _ in range(patience):
        shapes.append(now)
        now, reach = carrier.step(now)
        reaches.append(reach)
        if not now:
            break
        shift = now[0][0] - balls[0][0]
        if shift % carrier.period == 0 and now == shifted(balls, shift):
            return Orbit(start, shapes, reaches, shift)
    return None


def fall_apart(carrier: Carrier, balls: Balls, budget: int) -> list[Orbit] | None:
    """The parts that never meet again, left to right; None if ``budget`` steps do not show them.

    While all parts fly freely, time jumps to the next meeting, and that costs no steps. The
    automaton must be bijective, so that no part vanishes. If it makes balls, a word that outgrows
    the limit is given up too.
    """
    if not balls:
        return []
    time = spent = resumed = 0
    while spent < budget and len(balls) <= 2 * limits.SCATTERED_BALLS:
        window = min((spent - resumed) // 2 + 2, budget - spent)
        parts, later = _independent_parts(carrier, balls, window)
        found = (orbit_of(carrier, part, time, window) for part in parts)
        orbits = [orbit for orbit in itertools.takewhile(bool, found) if orbit]
        spent, flight = spent + window, 0
        if len(orbits) == len(parts):
            clear = (rear.clear_time(ahead) for rear, ahead in itertools.pairwise(orbits))
            if (meeting := min((t for t in clear if t is not None), default=None)) is None:
                return orbits
            flight = math.floor(meeting)
        if flight > window:
            longest = max(len(orbit.shapes) for orbit in orbits)
            time += flight
            balls = free_motion(orbits, time)
            resumed = spent - 2 * longest
        else:
            balls, time = later, time + window
    return None


@dataclass(slots=True)
class _Part:
    """Some balls of a word as they were at first, and what has become of them."""

    first: Balls
    now: Balls


def _independent_parts(carrier: Carrier, balls: Balls, window: int) -> tuple[list[Balls], Balls]:
    """The finest parts that do not touch during ``window`` steps, and the word after those."""
    parts = [_Part(cluster, cluster) for cluster in carrier.clusters(balls)]
    for _ in range(window):
        stepped, index = [], 0
        while index < len(parts):
            first, now = parts[index].first, parts[index].now
            later, reach = carrier.step(now)
            index += 1
            while index < len(parts) and reach > _left_end(parts[index].now):
                first += parts[index].first
                now += parts[index].now
                later, reach = carrier.step(now)
                index += 1
            stepped.append(_Part(first, later))
        parts = stepped
    return [part.first for part in parts], tuple(ball for part in parts for ball in part.now)


def _left_end(balls: Balls) -> int:
    position, _ = balls[0]
    return position


def by_speed(orbits: Sequence[Orbit]) -> list[list[Orbit]]:
    """Neighbouring parts of equal speed, which are one wave in Definition 3.11."""
    return [list(group) for _, group in itertools.groupby(orbits, lambda orbit: orbit.speed)]


def free_motion(orbits: Sequence[Orbit], time: int) -> Balls:
    """Where the parts would be if they had always moved alone."""
    return tuple(ball for orbit in orbits for ball in orbit.at(time))


class NotSeenToFallApart(MealyError):
    """The budget of :func:`moved_as_waves` ran out."""


def moved_as_waves(carrier: Carrier, balls: Balls, time: int, budget: int) -> Balls | None:
    """The word at a late time, by moving its waves. None if they may not have parted by then."""
    orbits = fall_apart(carrier, balls, budget)
    if orbits is None:
        raise NotSeenToFallApart(f"the word was not seen to fall apart in {budget:,} steps")
    if any(orbit.start > time for orbit in orbits):
        return None
    return free_motion(orbits, time)


def settling_time(carrier: Carrier, orbits: Sequence[Orbit]) -> int:
    """The first time from which the word is the free motion of its final parts.

    Going back, it stays so as long as a step leads from each free motion to the next.
    """
    time = orbits[0].start if orbits else 0
    while time:
        before = free_motion(orbits, time - 1)
        in_order = all(x < y for (x, _), (y, _) in itertools.pairwise(before))
        if not in_order or carrier.step(before)[0] != free_motion(orbits, time):
            break
        time -= 1
    return time
