"""Checks a certificate of elasticity. It is the only code that such a proof trusts.

It needs nothing but Python: ``python checker.py FILE``. The site's chapter "Which candidates have
solitons" proves that these conditions suffice, and its page "Certificates" gives the format.
Read :func:`check` first, and then the four conditions that follow it.
"""

import itertools
import json
import re
import sys
from fractions import Fraction
from typing import Any, NamedTuple

FORMAT, VERSIONS = "mealydoc-certificate", (1, 2)
MOST_SPEEDS, MOST_STATES, MOST_NODES, LARGEST = 12, 500, 100_000, 10**18

Matrix = list[list[int]]


class Reading(NamedTuple):
    """A move of the observer: it reads a letter in a state."""

    state: int
    letter: int


class Node(NamedTuple):
    """The position modulo the vacuum's period, and the states of the three machines."""

    phase: int
    reader: int  # The observer of the input
    carrier: int  # The automaton
    writer: int  # The observer of the output


class GraphEdge(NamedTuple):
    """One box: the numbers of two nodes, and the moves of the two observers."""

    source: int
    target: int
    read: Reading
    written: Reading


class Law(NamedTuple):
    """The form of an inequality. In version 1 both are false."""

    first_mark: bool  # It follows only the first mark of its speed.
    sees_parity: bool  # Y sees the parity of the run of balls that comes next.


class Track(NamedTuple):
    """What a law knows about one word, between two boxes. What it does not use stays 0."""

    parity: int  # Of the run of balls that comes next. It is a guess.
    flag: int  # Whether the first mark has been made


class Place(NamedTuple):
    """A node, with the tracks of the input and the output."""

    node: int
    read: Track
    written: Track


class Step(NamedTuple):
    """An edge, as it leads from one place to another."""

    before: Place
    after: Place
    edge: GraphEdge


class Bound(NamedTuple):
    """The numbers of one inequality, each times ``scale``."""

    scale: int
    P: dict[Place, int]
    Y: list[list[Matrix]]  # By the observer's state, the letter, the parity and two flags' sum
    L: dict[tuple[int, int], int]


#: For each move of the observer, the balls that it counts at each speed
Counts = dict[Reading, list[int]]


def check(record: Any) -> str:
    """Say what ``record`` proves, or raise a ValueError that names its fault."""
    version = header(record, FORMAT, VERSIONS)
    only(record, "format version automaton vacuum speeds observer bounds")
    phi, psi = read_automaton(record)
    speeds = read_speeds(record)
    follow, n = read_observer(record, len(speeds))
    period, edges = graph(phi, psi, follow, MOST_NODES)

    check_draining(edges, n, period)
    check_total(edges, n)
    h = check_conservation(edges, n)
    most = 2 * len(speeds)
    need(length(record, "bounds", most) == most, '"bounds" must list two for each speed')
    for index, numbers in enumerate(record["bounds"]):
        a = index // 2
        sign = 1 if index % 2 == 0 else -1
        law = read_law(numbers, version)
        places, steps = law_graph(edges, n, a, law)
        bound = read_bound(numbers, law, places, len(follow), len(speeds))
        if law.first_mark:
            check_ends(bound, law, vacuum_cycle(edges, period))
        holds = all(holds_on(step, n, h, a, speeds[a], sign, law, bound) for step in steps)
        need(holds, f"the speed {speeds[a]} fails: bound {index} is broken")

    noun = "speed" if len(speeds) == 1 else "speeds"
    listed = ", ".join(map(str, speeds))
    return f"{code(phi, psi)} is elastic, with the {noun} {listed}{naming(record, len(phi))}"


# The four conditions


def check_draining(edges: list[GraphEdge], n: Counts, period: int) -> None:
    """1. Zeros lead round a silent cycle through node 0, and from every node to node 0."""
    cycle = vacuum_cycle(edges, period)
    for edge in cycle:
        silent = edge.written.letter == 0 and not any(n[edge.read])
        need(silent, "draining fails: the vacuum is not silent")
    need(cycle[-1].target == 0, "draining fails: the observer does not have the vacuum's period")

    ahead = [edge.target for edge in edges[::2]]
    ahead[0] = 0  # A path that has arrived stays.
    for _ in range(len(ahead).bit_length()):  # Each round doubles the number of zeros.
        ahead = [ahead[node] for node in ahead]
    need(not any(ahead), "draining fails: zeros do not lead every node to the start")


def check_total(edges: list[GraphEdge], n: Counts) -> None:
    """2. The counts add up to the balls, and every speed is counted."""
    surplus = [sum(n[edge.read]) - edge.read.letter for edge in edges]
    potential(edges, surplus, "the total fails: the counts do not add up to the balls")
    for counts_of_one_speed in zip(*(n[edge.read] for edge in edges), strict=True):
        need(any(counts_of_one_speed), "the total fails: a speed is never counted")


def check_conservation(edges: list[GraphEdge], n: Counts) -> Matrix:
    """3. A time step keeps each count. Returns h, with ``h[node][a]`` for the speed a."""
    leads = []
    for a in range(len(n[Reading(0, 0)])):
        gains = [n[edge.read][a] - n[edge.written][a] for edge in edges]
        leads.append(potential(edges, gains, "conservation fails: a step changes a count"))
    return [list(at_node) for at_node in zip(*leads, strict=True)]


def holds_on(
    step: Step, n: Counts, h: Matrix, a: int, speed: Fraction, sign: int, law: Law, bound: Bound
) -> bool:
    """4. An inequality holds on one step. Both sides are multiplied up to whole numbers."""
    before, after, edge = step

    def y(move: Reading, old: Track, new: Track) -> int:
        """It sees one word only."""
        return bound.Y[move.state][move.letter][new.parity][old.flag + new.flag]

    right = bound.P[after] - bound.P[before]
    right += y(edge.written, before.written, after.written) - y(edge.read, before.read, after.read)
    for (b, c), weight in bound.L.items():
        right += weight * overtaking(edge, n, h, b, c)
    left = left_side(step, n, h, a, speed, law)
    return sign * bound.scale * left <= speed.denominator * right


def left_side(step: Step, n: Counts, h: Matrix, a: int, speed: Fraction, law: Law) -> int:
    """The marks under way less the speed for each new mark, times the speed's denominator."""
    if law.first_mark:
        under_way = step.after.read.flag - step.after.written.flag
        marks = step.after.read.flag - step.before.read.flag
    else:
        under_way = h[step.edge.target][a]
        marks = n[step.edge.read][a]
    return speed.denominator * under_way - speed.numerator * marks


def overtaking(edge: GraphEdge, n: Counts, h: Matrix, b: int, c: int) -> int:
    """The term I of the speeds b and c."""
    return h[edge.target][c] * n[edge.read][b] - h[edge.source][b] * n[edge.written][c]


def check_ends(bound: Bound, law: Law, vacuum: list[GraphEdge]) -> None:
    """4, for a first mark. P is 0 at both ends of a path, and Y is 0 in the vacuum."""
    for place in ends(law):
        need(bound.P.get(place) == 0, "a first mark fails: P is not 0 at both ends")
    for edge in vacuum:
        before_no_run = bound.Y[edge.read.state][0][0]
        need(not any(before_no_run), "a first mark fails: Y is not 0 in the vacuum")


# The graph


def graph(phi: Any, psi: Any, follow: Matrix, most: int) -> tuple[int, list[GraphEdge]]:
    """The vacuum's period, and the edges. Edge 2i + s leaves node i, numbered breadth first."""
    period = vacuum_period(phi)
    nodes = [Node(0, 0, 0, 0)]
    number = {nodes[0]: 0}
    edges = []
    for i, node in enumerate(nodes):
        for s in 0, 1:
            t = psi[node.carrier][s]
            target = Node(
                phase=(node.phase + 1) % period,
                reader=follow[node.reader][s],
                carrier=phi[node.carrier][s],
                writer=follow[node.writer][t],
            )
            if target not in number:
                number[target] = len(nodes)
                nodes.append(target)
            edges.append(
                GraphEdge(i, number[target], Reading(node.reader, s), Reading(node.writer, t))
            )
        need(len(nodes) <= most, f"the graph has more than {most} nodes")
    return period, edges


def vacuum_period(phi: Any) -> int:
    """The least number of zeros that lead the automaton from state 0 back to it."""
    period = 1
    state = phi[0][0]
    while state != 0:
        period += 1
        state = phi[state][0]
        need(period <= len(phi), "draining fails: zeros do not lead the automaton back to q0")
    return period


def vacuum_cycle(edges: list[GraphEdge], period: int) -> list[GraphEdge]:
    """The edges along which so many zeros lead from node 0."""
    cycle = [edges[0]]
    while len(cycle) < period:
        cycle.append(edges[2 * cycle[-1].target])
    return cycle


def potential(edges: list[GraphEdge], gains: list[int], otherwise: str) -> list[int]:
    """The function on the nodes that starts at 0, and changes by these gains along the edges."""
    values = {0: 0}
    for edge, gain in zip(edges, gains, strict=True):
        value = values[edge.source] + gain
        need(values.setdefault(edge.target, value) == value, otherwise)
    return list(values.values())


# The graph of a law


def ends(law: Law) -> tuple[Place, Place]:
    """Where the path of a word begins and ends. For the first mark, the word must have a mark."""
    early = Track(parity=0, flag=0)
    late = Track(parity=0, flag=1 if law.first_mark else 0)
    return Place(0, early, early), Place(0, late, late)


def law_graph(
    edges: list[GraphEdge], n: Counts, a: int, law: Law
) -> tuple[list[Place], list[Step]]:
    """The places, numbered breadth first, and the steps that lie on the path of some word."""
    start, end = ends(law)
    places = [start]
    arriving: dict[Place, list[Step]] = {start: []}
    for place in places:
        for edge in edges[2 * place.node : 2 * place.node + 2]:
            read = next_tracks(place.read, edge.read.letter, n[edge.read][a], law)
            written = next_tracks(place.written, edge.written.letter, n[edge.written][a], law)
            for tracks in itertools.product(read, written):
                target = Place(edge.target, *tracks)
                if target not in arriving:
                    arriving[target] = []
                    places.append(target)
                arriving[target].append(Step(place, target, edge))
        need(len(places) <= MOST_NODES, f"the graph of a law has more than {MOST_NODES} places")

    # Going back from the end leaves out the steps on which a guess is wrong.
    steps = list(arriving.get(end, []))
    seen = {end}
    for step in steps:
        if step.before not in seen:
            seen.add(step.before)
            steps += arriving[step.before]
    return places, steps


def next_tracks(track: Track, letter: int, marks: int, law: Law) -> list[Track]:
    """The tracks that may follow this one, after a box with this letter and so many marks."""
    flag = 1 if law.first_mark and marks > 0 else track.flag
    if not law.sees_parity:
        return [Track(0, flag)]
    if letter == 1:  # The run has one ball less to come.
        return [Track(1 - track.parity, flag)]
    if track.parity == 0:  # No ball came, as guessed. Any run may follow.
        return [Track(0, flag), Track(1, flag)]
    return []


# The parts of the file


def read_automaton(record: Any) -> tuple[Matrix, Matrix]:
    """The next states and the outputs of a bijective automaton whose states are all reached."""
    automaton = field(record, "automaton")
    m = length(automaton, "transition", MOST_STATES)
    header(automaton, "mealydoc-automaton", (1,))
    only(automaton, "format version states letters transition output")
    naming(record, m)
    phi = field(automaton, "transition", m, 2, least=0, most=m - 1)
    psi = field(automaton, "output", m, 2, least=0, most=1)
    images = {(phi[q][s], psi[q][s]) for q in range(m) for s in (0, 1)}
    need(len(images) == 2 * m, "the automaton is not bijective")
    reached = [0]
    for q in reached:
        reached += set(phi[q]).difference(reached)
    need(len(reached) == m, "the automaton has a state that is never reached")
    return phi, psi


def read_speeds(record: Any) -> list[Fraction]:
    length(record, "speeds", MOST_SPEEDS)
    for text in record["speeds"]:
        spelled = type(text) is str and re.fullmatch(r"[0-9]{1,9}(/[1-9][0-9]{0,8})?", text)
        need(bool(spelled), 'write speeds as "3/2"')
    speeds = [Fraction(text) for text in record["speeds"]]
    need(speeds == sorted(set(speeds)), "the speeds must rise")
    return speeds


def read_observer(record: Any, speeds: int) -> tuple[Matrix, Counts]:
    """Its next states, and its counts."""
    observer = field(record, "observer")
    size = length(observer, "next", MOST_NODES)
    only(observer, "next counts")
    follow = field(observer, "next", size, 2, least=0, most=size - 1)
    counts = field(observer, "counts", size, 2, speeds, least=0)
    return follow, counts_by_move(counts)


def counts_by_move(counts: list[Matrix]) -> Counts:
    return {Reading(o, s): row[s] for o, row in enumerate(counts) for s in (0, 1)}


def read_law(numbers: Any, version: int) -> Law:
    if version == 1:
        return Law(first_mark=False, sees_parity=False)
    marks = field(numbers, "marks")
    need(marks in ("all", "first"), '"marks" must be "all" or "first"')
    return Law(first_mark=marks == "first", sees_parity=True)


def read_bound(numbers: Any, law: Law, places: list[Place], states: int, speeds: int) -> Bound:
    on_places = dict(zip(places, field(numbers, "P", len(places)), strict=True))
    if law.sees_parity:
        on_moves = field(numbers, "Y", states, 2, 2, 3 if law.first_mark else 1)
        only(numbers, "marks scale P Y L")
    else:
        on_moves = [[[[y]] for y in row] for row in field(numbers, "Y", states, 2)]
        only(numbers, "scale P Y L")
    pairs = pairs_of(speeds)
    on_pairs = zip(pairs, field(numbers, "L", len(pairs)), strict=True)
    scale = field(numbers, "scale")
    need(type(scale) is int and 0 < scale <= LARGEST, '"scale" must be a positive whole number')
    return Bound(scale, on_places, on_moves, {pair: weight for pair, weight in on_pairs if weight})


def pairs_of(speeds: int) -> list[tuple[int, int]]:
    return [(b, c) for b in range(speeds) for c in range(b)]


# What the answer says


def code(phi: Matrix, psi: Matrix) -> str:
    """Definition 2.3: the tables are the digits of two numbers."""
    m = len(phi)
    transition = output = 0
    for q in range(m):
        for s in 0, 1:
            transition = m * transition + phi[q][s]
            output = 2 * output + psi[q][s]
    return f"MA-[{m},2,{transition},{output}]"


def naming(record: Any, m: int) -> str:
    """What a reader must know of the names, which the proof itself never uses."""
    states = names(record["automaton"], "states", [f"q{q}" for q in range(m)])
    letters = names(record["automaton"], "letters", ["0", "1"])
    taken_for_empty = "0" if letters == ["1", "0"] else letters[0]
    vacuum = record.get("vacuum", taken_for_empty)
    need(vacuum == letters[0], 'the first letter is the empty box, and "vacuum" must say so')
    remarks = ""
    if states[0] != "q0":
        remarks += f"; it starts in {json.dumps(states[0])}"
    if letters != ["0", "1"]:
        remarks += f"; its empty box is {json.dumps(vacuum)}"
    return remarks


def names(automaton: Any, name: str, usual: list[str]) -> list[str]:
    given: list[str] = automaton.get(name, usual)
    fault = f'"{name}" must name each once'
    need(type(given) is list and all(type(x) is str and x for x in given), fault)
    need(len(set(given)) == len(given) == len(usual), fault)
    return given


# Reading JSON strictly


def need(condition: bool, otherwise: str) -> None:
    if not condition:
        raise ValueError(otherwise)


def header(record: Any, kind: str, versions: tuple[int, ...]) -> int:
    """The version, if it is one of these."""
    need(field(record, "format") == kind, f'the "format" is not "{kind}"')
    version: int = field(record, "version")
    known = " or ".join(map(str, versions))
    need(type(version) is int and version in versions, f"this checker reads version {known} only")
    return version


def field(record: Any, name: str, *shape: int, least: int = -LARGEST, most: int = LARGEST) -> Any:
    """A field of a JSON object. With a shape, it must be nested lists of whole numbers."""
    need(type(record) is dict and name in record, f'the field "{name}" is missing')
    if shape:
        items = [record[name]]
        for size in shape:
            sized = all(type(row) is list and len(row) == size for row in items)
            need(sized, f'"{name}" has a wrong size')
            items = [item for row in items for item in row]
        in_range = all(type(item) is int and least <= item <= most for item in items)
        need(in_range, f'"{name}" must hold whole numbers from {least} to {most}')
    return record[name]


def length(record: Any, name: str, most: int) -> int:
    items = field(record, name)
    need(type(items) is list and 0 < len(items) <= most, f'"{name}" must list 1 to {most} items')
    return len(items)


def only(record: dict[str, Any], known: str) -> None:
    for name in record:
        need(name in known.split(), f"the field {json.dumps(name)} is unknown")


def without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    record = {}
    for name, value in pairs:
        need(name not in record, f"the field {json.dumps(name)} appears twice")
        record[name] = value
    return record


def main(files: list[str]) -> None:
    try:
        need(len(files) == 1, "name one file")
        with open(files[0], "rb") as file:
            print(check(json.load(file, object_pairs_hook=without_repeats)))
    except (OSError, ValueError, RecursionError) as error:
        sys.exit(f"rejected: {error}")


if __name__ == "__main__":
    main(sys.argv[1:])
