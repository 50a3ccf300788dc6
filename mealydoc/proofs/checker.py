"""Checks a certificate of elasticity. It is the only code that such a proof trusts.

It needs nothing but Python: ``python checker.py FILE``. The site's chapter "Which candidates have
solitons" proves that these conditions suffice, and its page "Certificates" gives the format.
"""

import json
import re
import sys
from fractions import Fraction
from typing import Any

FORMAT, VERSION = "mealydoc-certificate", 1
MOST_SPEEDS, MOST_STATES, MOST_NODES, LARGEST = 12, 500, 100_000, 10**18

#: The phase of the vacuum; the states of the input's observer, the automaton, the output's observer
Node = tuple[int, int, int, int]
#: The numbers of two nodes, and the two edges of the observer, each as (state, letter)
GraphEdge = tuple[int, int, tuple[int, int], tuple[int, int]]


def need(condition: bool, otherwise: str) -> None:
    if not condition:
        raise ValueError(otherwise)


def field(record: Any, name: str, *shape: int, least: int = -LARGEST, most: int = LARGEST) -> Any:
    """A field of a JSON object. With a shape, it must be nested lists of whole numbers."""
    need(type(record) is dict and name in record, f'the field "{name}" is missing')
    items = [record[name]]
    for size in shape:
        need(all(type(x) is list and len(x) == size for x in items), f'"{name}" has a wrong size')
        items = [item for row in items for item in row]
    fits = not shape or all(type(x) is int and least <= x <= most for x in items)
    need(fits, f'"{name}" must hold whole numbers from {least} to {most}')
    return record[name]


def length(record: Any, name: str, most: int) -> int:
    items = field(record, name)
    need(type(items) is list and 0 < len(items) <= most, f'"{name}" must list 1 to {most} items')
    return len(items)


def only(record: dict[str, Any], known: str) -> None:
    for name in record:
        need(name in known.split(), f"the field {json.dumps(name)} is unknown")


def header(record: Any, kind: str) -> None:
    need(field(record, "format") == kind, f'the "format" is not "{kind}"')
    version = field(record, "version")
    need(type(version) is int and version == VERSION, f"this checker reads version {VERSION} only")


def names(automaton: Any, name: str, usual: list[str]) -> list[str]:
    given: list[str] = automaton.get(name, usual)
    fits = type(given) is list and all(type(x) is str and x for x in given)
    need(fits and len(set(given)) == len(given) == len(usual), f'"{name}" must name each once')
    return given


def naming(record: Any, m: int) -> str:
    """What a reader must know of the names, which the proof itself never uses."""
    start = names(record["automaton"], "states", [f"q{q}" for q in range(m)])[0]
    letters = names(record["automaton"], "letters", ["0", "1"])
    vacuum = record.get("vacuum", "0" if letters == ["1", "0"] else letters[0])
    need(vacuum == letters[0], 'the first letter is the empty box, and "vacuum" must say so')
    said = f"; it starts in {json.dumps(start)}" * (start != "q0")
    return said + f"; its empty box is {json.dumps(vacuum)}" * (letters != ["0", "1"])


def code(phi: Any, psi: Any) -> str:
    """Definition 2.3: the tables are the digits of two numbers."""
    m, transition, output = len(phi), 0, 0
    for q in range(m):
        for s in 0, 1:
            transition, output = m * transition + phi[q][s], 2 * output + psi[q][s]
    return f"MA-[{m},2,{transition},{output}]"


def graph(phi: Any, psi: Any, follow: Any, most: int) -> tuple[int, list[GraphEdge]]:
    """The vacuum's period, and the edges. Edge 2i + s leaves node i, numbered breadth first."""
    period, q = 1, phi[0][0]
    while q != 0:
        period, q = period + 1, phi[q][0]
        need(period <= len(phi), "draining fails: zeros do not lead the automaton back to q0")
    nodes: list[Node] = [(0, 0, 0, 0)]
    number, edges = {nodes[0]: 0}, []
    for i, (phase, before, q, after) in enumerate(nodes):
        for s, t in enumerate(psi[q]):
            node = (phase + 1) % period, follow[before][s], phi[q][s], follow[after][t]
            if number.setdefault(node, len(nodes)) == len(nodes):
                nodes.append(node)
            edges.append((i, number[node], (before, s), (after, t)))
        need(len(nodes) <= most, f"the graph has more than {most} nodes")
    return period, edges


def potential(edges: list[GraphEdge], gains: list[int], otherwise: str) -> list[int]:
    """The function on the nodes that starts at 0, and changes by these gains along the edges."""
    values = {0: 0}
    for (i, j, _, _), gain in zip(edges, gains, strict=True):
        need(values.setdefault(j, values[i] + gain) == values[i] + gain, otherwise)
    return list(values.values())


def check(record: Any) -> str:
    """Say what ``record`` proves, or raise a ValueError that names its fault."""
    header(record, FORMAT)
    only(record, "format version automaton vacuum speeds observer bounds")
    automaton, observer = field(record, "automaton"), field(record, "observer")
    m, size = length(automaton, "transition", MOST_STATES), length(observer, "next", MOST_NODES)
    header(automaton, "mealydoc-automaton")
    only(automaton, "format version states letters transition output")
    only(observer, "next counts")
    remarks = naming(record, m)
    r = length(record, "speeds", MOST_SPEEDS)
    form = re.compile(r"[0-9]{1,9}(/[1-9][0-9]{0,8})?")
    spelled = all(type(v) is str and form.fullmatch(v) for v in record["speeds"])
    need(spelled, 'write speeds as "3/2"')
    speeds = [Fraction(v) for v in record["speeds"]]
    need(speeds == sorted(set(speeds)), "the speeds must rise")
    phi = field(automaton, "transition", m, 2, least=0, most=m - 1)
    psi = field(automaton, "output", m, 2, least=0, most=1)
    images = {(phi[q][s], psi[q][s]) for q in range(m) for s in (0, 1)}
    need(len(images) == 2 * m, "the automaton is not bijective")
    reached = [0]
    for q in reached:
        reached += set(phi[q]).difference(reached)
    need(len(reached) == m, "the automaton has a state that is never reached")
    follow = field(observer, "next", size, 2, least=0, most=size - 1)
    counts = field(observer, "counts", size, 2, r, least=0)
    period, edges = graph(phi, psi, follow, MOST_NODES)
    n = [counts[o][s] for _, _, (o, s), _ in edges]
    n_out = [counts[u][t] for _, _, _, (u, t) in edges]

    # 1. Draining: zeros lead round a silent cycle through node 0, and from every node to it.
    i = 0
    for _ in range(period):
        silent = edges[2 * i][3][1] == 0 and not any(n[2 * i])
        need(silent, "draining fails: the vacuum is not silent")
        i = edges[2 * i][1]
    need(i == 0, "draining fails: the observer does not have the vacuum's period")
    ahead = [j if i else 0 for i, j, _, _ in edges[::2]]
    for _ in range(len(ahead).bit_length()):  # Each round doubles the number of zeros.
        ahead = [ahead[j] for j in ahead]
    need(not any(ahead), "draining fails: zeros do not lead every node to the start")

    # 2. Total: the counts add up to the balls, and every speed is counted.
    surplus = [sum(counted) - e[2][1] for counted, e in zip(n, edges, strict=True)]
    potential(edges, surplus, "the total fails: the counts do not add up to the balls")
    need(all(map(any, zip(*n, strict=True))), "the total fails: a speed is never counted")

    # 3. Conservation: a time step keeps the count of each speed.
    owed = ([x[a] - y[a] for x, y in zip(n, n_out, strict=True)] for a in range(r))
    h = [potential(edges, gains, "conservation fails: a step changes a count") for gains in owed]

    # 4. Speed: two inequalities for each speed, on every edge.
    pairs = [(b, c) for b in range(r) for c in range(b)]
    need(length(record, "bounds", 2 * r) == 2 * r, '"bounds" must list two for each speed')
    for index, bound in enumerate(record["bounds"]):
        a, sign = index // 2, (1, -1)[index % 2]
        p, y = field(bound, "P", len(edges) // 2), field(bound, "Y", size, 2)
        terms = [term for term in zip(field(bound, "L", len(pairs)), pairs, strict=True) if term[0]]
        scale, (top, bottom) = field(bound, "scale"), speeds[a].as_integer_ratio()
        only(bound, "scale P Y L")
        need(type(scale) is int and 0 < scale <= LARGEST, '"scale" must be a positive whole number')
        broken = f"the speed {speeds[a]} fails: bound {index} is broken"
        for (i, j, (o, s), (u, t)), read, written in zip(edges, n, n_out, strict=True):
            right = p[j] - p[i] + y[u][t] - y[o][s]
            right += sum(x * (h[c][j] * read[b] - h[b][i] * written[c]) for x, (b, c) in terms)
            need(sign * scale * (bottom * h[a][j] - top * read[a]) <= bottom * right, broken)

    listed = f"speed{'s' * (r > 1)} {', '.join(map(str, speeds))}"
    return f"{code(phi, psi)} is elastic, with the {listed}{remarks}"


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
