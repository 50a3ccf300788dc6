"""Checks a certificate of elasticity. It is the only code that such a proof trusts.

It needs nothing but Python: ``python checker.py FILE``. The site's chapter "Which candidates have
solitons" proves that these conditions suffice, and its page "Certificates" gives the format.
Read :func:`check` first, and then the four conditions that follow it.
"""

import json
import re
import sys
from fractions import Fraction
from typing import Any, NamedTuple

FORMAT, VERSION = "mealydoc-certificate", 1
MOST_SPEEDS, MOST_STATES, MOST_NODES, LARGEST = 12, 500, 100_000, 10**18

Table = list[list[int]]


class Move(NamedTuple):
    """An edge of the observer."""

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
    read: Move
    written: Move


class Bound(NamedTuple):
    """The numbers of one inequality, each times ``scale``."""

    scale: int
    P: list[int]
    Y: Table
    L: dict[tuple[int, int], int]


#: For each move of the observer, the balls that it counts at each speed
Counts = dict[Move, list[int]]


def check(record: Any) -> str:
    """Say what ``record`` proves, or raise a ValueError that names its fault."""
    header(record, FORMAT)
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
        bound = read_bound(numbers, len(h), len(follow), len(speeds))
        holds = speed_holds(edges, n, h, a, speeds[a], sign, bound)
        need(holds, f"the speed {speeds[a]} fails: bound {index} is broken")

    noun = "speed" if len(speeds) == 1 else "speeds"
    listed = ", ".join(map(str, speeds))
    return f"{code(phi, psi)} is elastic, with the {noun} {listed}{naming(record, len(phi))}"


# The four conditions


def check_draining(edges: list[GraphEdge], n: Counts, period: int) -> None:
    """1. Zeros lead round a silent cycle through node 0, and from every node to node 0."""
    on_zero = edges[::2]
    node = 0
    for _ in range(period):
        edge = on_zero[node]
        silent = edge.written.letter == 0 and not any(n[edge.read])
        need(silent, "draining fails: the vacuum is not silent")
        node = edge.target
    need(node == 0, "draining fails: the observer does not have the vacuum's period")

    ahead = [edge.target for edge in on_zero]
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


def check_conservation(edges: list[GraphEdge], n: Counts) -> Table:
    """3. A time step keeps each count. Returns h, with ``h[node][a]`` for the speed a."""
    leads = []
    for a in range(len(n[Move(0, 0)])):
        gains = [n[edge.read][a] - n[edge.written][a] for edge in edges]
        leads.append(potential(edges, gains, "conservation fails: a step changes a count"))
    return [list(at_node) for at_node in zip(*leads, strict=True)]


def speed_holds(
    edges: list[GraphEdge], n: Counts, h: Table, a: int, speed: Fraction, sign: int, bound: Bound
) -> bool:
    """4. One inequality holds on every edge. Both sides are multiplied up to whole numbers."""
    for i, j, read, written in edges:
        left = speed.denominator * h[j][a] - speed.numerator * n[read][a]
        right = bound.P[j] - bound.P[i]
        right += bound.Y[written.state][written.letter] - bound.Y[read.state][read.letter]
        for (b, c), weight in bound.L.items():
            right += weight * (h[j][c] * n[read][b] - h[i][b] * n[written][c])
        if sign * bound.scale * left > speed.denominator * right:
            return False
    return True


# The graph


def graph(phi: Any, psi: Any, follow: Table, most: int) -> tuple[int, list[GraphEdge]]:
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
            edges.append(GraphEdge(i, number[target], Move(node.reader, s), Move(node.writer, t)))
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


def potential(edges: list[GraphEdge], gains: list[int], otherwise: str) -> list[int]:
    """The function on the nodes that starts at 0, and changes by these gains along the edges."""
    values = {0: 0}
    for edge, gain in zip(edges, gains, strict=True):
        value = values[edge.source] + gain
        need(values.setdefault(edge.target, value) == value, otherwise)
    return list(values.values())


# The parts of the file


def read_automaton(record: Any) -> tuple[Table, Table]:
    """The next states and the outputs of a bijective automaton whose states are all reached."""
    automaton = field(record, "automaton")
    m = length(automaton, "transition", MOST_STATES)
    header(automaton, "mealydoc-automaton")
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


def read_observer(record: Any, speeds: int) -> tuple[Table, Counts]:
    """Its next states, and its counts."""
    observer = field(record, "observer")
    size = length(observer, "next", MOST_NODES)
    only(observer, "next counts")
    follow = field(observer, "next", size, 2, least=0, most=size - 1)
    counts = field(observer, "counts", size, 2, speeds, least=0)
    return follow, {Move(o, s): counts[o][s] for o in range(size) for s in (0, 1)}


def read_bound(numbers: Any, nodes: int, observer_states: int, speeds: int) -> Bound:
    pairs = [(b, c) for b in range(speeds) for c in range(b)]
    on_nodes = field(numbers, "P", nodes)
    on_moves = field(numbers, "Y", observer_states, 2)
    on_pairs = zip(pairs, field(numbers, "L", len(pairs)), strict=True)
    scale = field(numbers, "scale")
    only(numbers, "scale P Y L")
    need(type(scale) is int and 0 < scale <= LARGEST, '"scale" must be a positive whole number')
    return Bound(scale, on_nodes, on_moves, {pair: weight for pair, weight in on_pairs if weight})


# What the answer says


def code(phi: Table, psi: Table) -> str:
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


def header(record: Any, kind: str) -> None:
    need(field(record, "format") == kind, f'the "format" is not "{kind}"')
    version = field(record, "version")
    need(type(version) is int and version == VERSION, f"this checker reads version {VERSION} only")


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
