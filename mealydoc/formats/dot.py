"""Graphviz DOT, as AALpy, LearnLib and people write it."""

import re
import warnings
from collections import defaultdict
from collections.abc import Iterable

from ..automaton import Mealy
from ..errors import FormatError, MealyWarning, shown
from .dot_labels import escape, outside_brackets, transitions, unescape
from .dot_syntax import Graph, Node, parse

#: Source, input, output, target
Transition = tuple[str, str, str, str]

_PLAIN_NAME = re.compile(
    r"(?!(?i:node|edge|graph|digraph|subgraph|strict)\Z|.*__start)[A-Za-z_][A-Za-z0-9_]*"
)


def dumps(automaton: Mealy) -> str:
    """The automaton in the dialect that AALpy reads. Unusual names go into labels."""
    names = automaton.state_names
    plain = all(_PLAIN_NAME.fullmatch(name) for name in names)
    ids = names if plain else [str(state) for state in range(len(names))]
    read = [escape(letter) for letter in automaton.letters]
    written = [escape(letter) for letter in automaton.output_letters]
    lines = ["rankdir=LR;"]
    used = (automaton.output_letters[edge.written] for edge in automaton.edges())
    if _alphabets(automaton.letters, used) != (automaton.letters, automaton.output_letters):
        lines += [f'letters="{"/".join(read)}";', f'output_letters="{"/".join(written)}";']
    for node, name in zip(ids, names, strict=True):
        lines.append(f'{node} [label="{name if plain else escape(name)}"];')
    for source, letter, output, target in automaton.edges():
        label = f"{read[letter]}/{written[output]}"
        lines.append(f'{ids[source]} -> {ids[target]} [label="{label}"];')
    lines += ['__start0 [label="", shape=none];', f'__start0 -> {ids[0]} [label=""];']
    return "digraph automaton {\n" + "".join(f"  {line}\n" for line in lines) + "}\n"


def loads(text: str) -> Mealy:
    """The automaton in a DOT text. Its start state becomes q0."""
    graph = parse(text)
    markers = _start_markers(graph)
    names = _state_names(graph, markers)
    if not names:
        raise FormatError("the graph has no states")
    starts = sorted({names[link.target] for link in graph.links if link.source in markers})
    if len(starts) > 1:
        raise FormatError(f"both {shown(starts[0])} and {shown(starts[1])} are marked as the start")
    states = list(dict.fromkeys([*starts, *names.values()]))
    found = list(_transitions(graph, names))
    try:
        automaton = _assembled(graph, states, found)
    except FormatError as error:
        # A comma is part of a symbol, unless only reading "a,b/x" as two transitions fits.
        listed = [(q, a, b, r) for q, both, b, r in found for a in outside_brackets(both, "[,|]")]
        try:
            automaton = _assembled(graph, states, listed)
        except FormatError:
            raise error from None
    if not starts:
        _note(f"no start state is marked, so the first state, {shown(states[0])}, is the start")
    if "ε" in automaton.output_letters:
        _note("each output is read as one letter, even ε or a word of several")
    return automaton


def _note(message: str) -> None:
    warnings.warn(message, MealyWarning, stacklevel=2)


def _start_markers(graph: Graph) -> set[str]:
    """The nodes that are no states: nothing enters them, and they only point at the start."""
    entered = {link.target for link in graph.links}
    labels = defaultdict(list)
    for link in graph.links:
        labels[link.source].append(link.label.strip().lower())

    def is_marker(name: str, node: Node) -> bool:
        if node.shape in ("point", "none", "plain", "plaintext") or "invis" in node.style:
            return not any("/" in label or "|" in label for label in labels[name])
        return bool(labels[name]) and set(labels[name]) <= {"", "start", "init", "initial"}

    return {
        name
        for name, node in graph.nodes.items()
        if name not in entered and (name.startswith("__start") or is_marker(name, node))
    }


def _state_names(graph: Graph, markers: set[str]) -> dict[str, str]:
    """States go by their node's name, or by their labels if the nodes are only numbered."""
    labels = {name: node.label for name, node in graph.nodes.items() if name not in markers}
    names = {node: unescape(label) for node, label in labels.items()}
    telling = len(set(names.values()) - {""}) == len(names) and "\\N" not in labels.values()
    return names if telling and all(map(str.isdigit, names)) else {node: node for node in names}


def _transitions(graph: Graph, names: dict[str, str]) -> Iterable[Transition]:
    for link in graph.links:
        if link.source in names and (link.label or "invis" not in link.style):
            source, target = names[link.source], names[link.target]
            try:
                yield from ((source, *pair, target) for pair in transitions(link.label))
            except FormatError as error:
                raise FormatError(f"the edge {shown(source)} -> {shown(target)}: {error}") from None


def _alphabets(read: Iterable[str], written: Iterable[str]) -> tuple[tuple[str, ...], ...]:
    """Letters in natural order. Outputs that are all inputs too make one alphabet."""

    def natural(name: str) -> tuple[object, ...]:
        return (0, len(name), name) if name.isdigit() else (1, 0, name)

    inputs, outputs = set(read), set(written)
    return tuple(
        tuple(sorted(s, key=natural)) for s in (inputs, inputs if outputs <= inputs else outputs)
    )


def _assembled(graph: Graph, states: list[str], found: list[Transition]) -> Mealy:
    table: dict[tuple[str, str], tuple[str, str]] = {}
    for source, escaped_input, escaped_output, target in found:
        letter, result = unescape(escaped_input), (unescape(escaped_output), target)
        if table.setdefault((source, letter), result) != result:
            raise FormatError(
                f"the machine is nondeterministic: state {shown(source)} has two different "
                f"transitions on letter {shown(letter)}"
            )
    if not table:
        raise FormatError("the graph has no transitions")
    used = {output for output, _ in table.values()}
    read, written = _alphabets((letter for _, letter in table), used)
    hints = [
        tuple(map(unescape, hint.split("/"))) for hint in (graph.letters, graph.output_letters)
    ]
    if sorted(hints[0]) == sorted(read) and used <= set(hints[1]):
        read, written = hints
    for state in states:
        for letter in read:
            if (state, letter) not in table:
                raise FormatError(
                    f"the machine is partial: state {shown(state)} has no transition "
                    f"on letter {shown(letter)}"
                )
    state_number = {name: number for number, name in enumerate(states)}
    output_number = {name: number for number, name in enumerate(written)}
    return Mealy(
        [[state_number[table[state, letter][1]] for letter in read] for state in states],
        [[output_number[table[state, letter][0]] for letter in read] for state in states],
        state_names=states,
        letters=read,
        output_letters=written,
    )
