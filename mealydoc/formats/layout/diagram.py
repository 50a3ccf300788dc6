"""Laying out a state diagram.

A small automaton, and any with weights, is set on a line, lightest state first. The others,
and any that would be crowded so, are laid out by Graphviz, or without it on a circle.
"""

import itertools
import math
from collections import defaultdict

from ... import limits
from ..._support.graphviz import captured
from ..._support.optional import has
from ...automata.arguments import finite
from ...automata.mealy import Mealy
from ...automata.properties.particle_preservation import weights
from ...errors import LimitError
from .arcs import SPACING, on_a_line
from .circle import on_a_circle
from .geometry import HEAD, RADIUS, Arrow, Labels, Layout, Point, short, text_size
from .labels import tidied

#: The most arrows for which a line is tried.
_ON_A_LINE = 40


def layout(automaton: Mealy) -> Layout:
    """The layout of the state diagram."""
    m = finite(automaton, "a state diagram", partial=True).n_states
    _within(m, "states", limits.DRAWN_STATES)
    _within(sum(1 for _ in automaton.edges()), "transitions", limits.DRAWN_EDGES)
    labels: Labels = defaultdict(list)
    for source, read, written, target in automaton.edges():
        names = automaton.letters[read], automaton.output_letters[written]
        labels[source, target].append("/".join(map(short, names)))
    _within(len(labels), "arrows", limits.DRAWN_ARROWS)
    halves = [max(RADIUS, text_size([short(name)]).width / 2 + 4) for name in automaton.state_names]
    found = weights(automaton) if type(automaton) is Mealy and automaton.has_one_alphabet else None
    order = sorted(range(m), key=found.states.__getitem__) if found else None
    narrow = max(text_size(lines).width for lines in labels.values()) < SPACING - 3 * RADIUS
    all_round = max(halves) == RADIUS
    labels_fit = narrow and len(labels) <= _ON_A_LINE
    if all_round and labels_fit:
        has_order = bool(order) or m <= 3
        if has_order and (line := on_a_line(order or list(range(m)), labels)):
            return line
    method = _by_graphviz if has("pygraphviz") else on_a_circle
    for room in 0.3, 0.5, 0.8:
        diagram, is_tidy = tidied(method(order, halves, labels, room))
        if is_tidy or len(labels) > _ON_A_LINE:
            break
    return diagram


def _within(count: int, what: str, limit: int) -> None:
    if count > limit:
        raise LimitError(
            f"the number of {what} to draw is {count:,}, past the limit of {limit:,}; "
            "save it as a .dot file, which Graphviz can draw"
        )


def _by_graphviz(
    order: list[int] | None, halves: list[float], labels: Labels, room: float
) -> Layout:
    """Graphviz sees empty boxes of the right size, never the users' text."""
    import pygraphviz

    def point(text: str) -> Point:
        x, y = text.removeprefix("e,").split(",")
        return float(x), float(y)

    # Graphviz leaves no room beside a state for the label of its loop.
    widest_loop = max(
        (text_size(lines).width for (a, b), lines in labels.items() if a == b), default=0
    )
    with captured():
        graph = pygraphviz.AGraph(directed=True, strict=False, rankdir="LR")
        graph.graph_attr.update(
            ranksep=room + max(widest_loop - 2 * RADIUS, 0) / 50, nodesep=room, nslimit=4
        )
        graph.node_attr.update(label="", fixedsize="true", height=2 * RADIUS / 72)
        graph.edge_attr.update(arrowsize=HEAD / 10)
        graph.add_node("start", width=0.3, height=0.3)
        for state, half in enumerate(halves):
            graph.add_node(state, width=2 * half / 72)
        graph.add_edge("start", 0, weight=50)
        for lighter, heavier in itertools.pairwise(order or []):
            graph.add_edge(lighter, heavier, key="order", style="invis", weight=5)
        # An arrow against the order is laid out reversed, so that it cannot upset the order.
        flipped = {(a, b) for a, b in labels if order and order.index(a) > order.index(b)}
        ends = {pair: pair[::-1] if pair in flipped else pair for pair in labels}
        for pair, lines in labels.items():
            width, height = (math.ceil(extent) + 6 for extent in text_size(lines))
            size = f'border="0" fixedsize="true" width="{width}" height="{height}"'
            label = f"<<table {size}><tr><td></td></tr></table>>"
            direction = "back" if pair in flipped else "forward"
            graph.add_edge(*ends[pair], key=str(pair), label=label, dir=direction)
        graph.layout("dot")
        arrows = []
        for pair, lines in labels.items():
            edge = graph.get_edge(*ends[pair], str(pair)).attr
            tip, *curve = map(point, edge["pos"].removeprefix("s,").split(";")[0].split())
            curve = curve[::-1] if pair in flipped else curve
            arrows.append(Arrow(*pair, lines, curve, tip, point(edge["lp"])))
        centres = [point(graph.get_node(state).attr["pos"]) for state in range(len(halves))]
        start = point(graph.get_node("start").attr["pos"])
        graph.close()
    return Layout(centres, halves, arrows, start)
