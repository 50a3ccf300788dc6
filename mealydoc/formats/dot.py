"""Graphviz DOT, as AALpy, LearnLib, FR and people write it. It means what Graphviz draws."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence

from ..automata.mealy import Mealy
from ..errors import FormatError, short_repr
from . import dot_labels as labels
from .builder import alphabets, build, is_complete, lists_or_names, one_start
from .dot_labels import drawn_lines, escape, unescape
from .dot_syntax import DotGraph, Link, parse
from .sketch import Sketch, Transition

_PLAIN_NAME = re.compile(
    r"(?!(?i:node|edge|graph|digraph|subgraph|strict)\Z|.*__start)[A-Za-z_][A-Za-z0-9_]*"
)
#: A file as we write it. Its labels are names to the letter, even ``$x$`` or ``0,1``.
_OURS = re.compile(
    r'\s*digraph automaton \{\s+rankdir=LR;\s+(?:letters="[^"]*";\s+output_letters="[^"]*";\s+)?'
    r'(?>(?:\w+(?: -> \w+)? \[label="[^"]*"\];\s+)+)'  # Early 3.11 gets ++ on a group wrong.
    r'__start0 \[label="", shape=none\];\s+__start0 -> \w+ \[label=""\];\s+\}\s*'
)
#: What the arrow to the start, or the node at its tail, may be called
_STARTS = {"", "start", "init", "initial", "reset"}
_UNSEEN = "point", "none", "plain", "plaintext"
_CAPTIONS = *_UNSEEN, "note", "box", "rect", "rectangle", "record", "mrecord", "tab", "underline"


def dumps(automaton: Mealy) -> str:
    """The automaton in the dialect that AALpy reads. Unusual names go into labels."""
    names, read, written = automaton.state_names, automaton.letters, automaton.output_letters
    plain = all(_PLAIN_NAME.fullmatch(name) for name in names)
    ids = names if plain else [str(state) for state in range(len(names))]
    lines = ["rankdir=LR;"]
    if alphabets(read, (written[edge.written] for edge in automaton.edges())) != (read, written):
        for key, letters in ("letters", read), ("output_letters", written):
            lines.append(f'{key}="{"/".join(map(escape, letters))}";')
    for node, name in zip(ids, names, strict=True):
        lines.append(f'{node} [label="{name if plain else escape(name)}"];')
    for source, letter, output, target in automaton.edges():
        label = labels.edge_label(read[letter], written[output])
        lines.append(f'{ids[source]} -> {ids[target]} [label="{label}"];')
    lines += ['__start0 [label="", shape=none];', f'__start0 -> {ids[0]} [label=""];']
    return "digraph automaton {\n" + "".join(f"  {line}\n" for line in lines) + "}\n"


def loads(text: str) -> Mealy:
    """The automaton in a DOT text. Its start state becomes q0."""
    graph, ours = parse(text), bool(_OURS.fullmatch(text))
    links = [drawn for link in graph.links for drawn in _as_drawn(link)]
    extras = _not_states(graph, links)
    names = _state_names(graph, extras, ours)
    if not names:
        raise FormatError("the graph has no states")
    start, notes = _start(graph, {link.target for link in links if link.source in extras}, names)
    omissions = []
    for link in links:
        if (
            link.source in extras
            and (label := " ".join(_label(graph, link))).lower() not in _STARTS
        ):
            omissions.append(f"the label {short_repr(label)} on the arrow to the start is left out")
    links = [link for link in links if link.source in names]
    hints = (graph.attributes[key].split("/") for key in ("letters", "output_letters"))
    read, written = ([*map(unescape, hint)] for hint in hints)
    frame = Sketch([], start, list(names.values()), read, written, omissions=omissions)

    def reading(found: Sequence[tuple[str, ...]]) -> Sketch:
        named = [Transition(names[q], unescape(a), unescape(b), names[r]) for q, a, b, r in found]
        return frame._replace(transitions=named, notes=notes)

    if ours:
        exact = reading([(q, *edge["label"].partition("/")[::2], r) for q, r, edge in links])
        if is_complete(exact):
            return build(exact)
    found: list[Transition] = []
    for link in links:
        try:
            pairs, assumed = labels.transitions(_label(graph, link))
        except FormatError as error:
            ends = f"{short_repr(names[link.source])} -> {short_repr(names[link.target])}"
            raise FormatError(f"the edge {ends}: {error}") from None
        found += [Transition(link.source, *pair, link.target) for pair in pairs]
        notes += sorted(assumed - set(notes))
    if any(link.attributes["dir"] == "none" and link.source != link.target for link in links):
        notes.append("an edge without an arrowhead is read in the direction in which it is written")
    if graph.strict and len({link[:2] for link in links}) < len(links):
        notes.append("the graph is strict, but edges between the same two nodes are all kept")
    listed = [
        (q, a, b, r) for q, both, b, r in found for a in labels.outside_brackets(both, "[,|]")
    ]
    if len(listed) == len(found):
        return build(reading(found))
    return build(*lists_or_names(reading(found), reading(listed)))


def _as_drawn(link: Link) -> Iterator[Link]:
    """The edge in each direction in which it has an arrowhead. An invisible one has none."""
    source, target, edge = link
    if "invis" in edge["style"] and not source.startswith("__start"):
        return
    back = edge["dir"] in ("back", "both") and edge["arrowtail"] != "none"
    also_forward = edge["dir"] == "both" and edge["arrowhead"] != "none"
    if not back or also_forward:
        yield link
    if back:
        yield Link(target, source, edge)


def _label(graph: DotGraph, link: Link) -> list[str]:
    keys = "texlbl", "label", "xlabel", "headlabel", "taillabel"
    names = {"G": graph.name, "T": link.source, "H": link.target}
    texts = (link.attributes[key] for key in keys if link.attributes[key])
    return next(filter(None, (drawn_lines(text, **names) for text in texts)), [])


def _not_states(graph: DotGraph, links: list[Link]) -> set[str]:
    """Captions, and the tails of start arrows: nothing enters them, and no transition leaves."""
    entered = {link.target for link in links}
    leaving = defaultdict(list)
    for link in links:
        leaving[link.source].append("".join(_label(graph, link)).lower())

    two_lines = {link.source for link in links if len(_label(graph, link)) > 1}

    def is_extra(name: str, node: dict[str, str]) -> bool:
        shape = node["shape"].lower()
        unseen = shape in _UNSEEN or "invis" in node["style"]
        tail = len(leaving[name]) == 1 and name.strip().lower() in _STARTS
        is_start_tail = name.startswith("__start") or (tail and name not in two_lines)
        if unseen or is_start_tail:
            return not any("/" in label or "|" in label for label in leaving[name])
        if not leaving[name]:
            return shape in _CAPTIONS or name.lower() in ("legend", "title", "key", "caption")
        return set(leaving[name]) <= _STARTS

    return {key for key, node in graph.nodes.items() if key not in entered and is_extra(key, node)}


def _state_names(graph: DotGraph, extras: set[str], ours: bool) -> dict[str, str]:
    """States go by their node's name, or by their labels if the nodes are only numbered."""

    def drawn(key: str, node: dict[str, str]) -> str:
        lines = drawn_lines(node["texlbl"] or node["label"], N=key, G=graph.name)
        return unescape(node["label"] if ours else labels.unwrapped(" ".join(lines))) or key

    names = {key: drawn(key, node) for key, node in graph.nodes.items() if key not in extras}
    prefixes = {re.sub(r"\d{1,9}\Z", "#", key[-200:]) for key in names}
    numbered = len(prefixes) == 1 and min(prefixes).endswith("#")
    telling = prefixes == {"#"} or not all(map(str.isdigit, names.values()))
    distinct = len(set(names.values())) == len(names)
    labels_are_names = telling and distinct
    return names if numbered and labels_are_names else {key: key for key in names}


def _start(
    graph: DotGraph, pointed_at: set[str], names: dict[str, str]
) -> tuple[str | None, list[str]]:
    """The start, and a note if its mark could mean something else."""
    nodes = {key: graph.nodes[key] for key in names}
    marked = (pointed_at & nodes.keys()) or {
        key
        for key, node in nodes.items()
        if "initial" in node["style"]
        or "true" in (node["initial"].lower(), node["root"].lower())
        or key == graph.attributes["root"]
    }
    ringed = [
        k for k, n in nodes.items() if n["shape"] == "doublecircle" or n["peripheries"] == "2"
    ]
    if not marked and len(ringed) == 1:
        start = names[ringed[0]]
        return start, [f"the state with a double ring, {short_repr(start)}, is read as the start"]
    return one_start(names[key] for key in marked), []
