"""DOT text as plain nodes and edges, read by Graphviz's own parser."""

import re
import tempfile
from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

from .. import limits
from .._support.graphviz import captured
from .._support.optional import needed_for
from ..errors import FormatError, checked_int

#: Begins a value that stood in angle brackets, which Graphviz's interface does not tell us.
HTML = "\x01"
#: Protects a name that begins with %, which Graphviz takes for one of its own.
_GUARD = "\x02"
_TOKEN = re.compile(
    r'"(?:[^"\\]|\\[\s\S])*+"?|//.*+|^[ \t]*#.*+|/\*[\s\S]*?(?:\*/|\Z)|[<{}]|\b(?i:strict)\b', re.M
)

_NODE = "label", "texlbl", "shape", "style", "peripheries", "initial", "root"
_EDGE = (
    "texlbl",
    "label",
    "xlabel",
    "headlabel",
    "taillabel",
    "style",
    "dir",
    "arrowhead",
    "arrowtail",
)

Attributes = dict[str, str]


class Link(NamedTuple):
    source: str
    target: str
    attributes: Attributes


class DotGraph(NamedTuple):
    """Nodes in the order of their first mention, and edges. A legend's subgraph is left out."""

    name: str
    nodes: dict[str, Attributes]
    links: list[Link]
    attributes: Attributes
    strict: bool


def parse(text: str) -> DotGraph:
    """The directed graph in ``text``."""
    with needed_for("reading DOT"):
        from pygraphviz import graphviz as gv

    text, strict = _prepared(text)
    with captured() as messages, tempfile.TemporaryFile() as file:
        file.write(text.encode(errors="replace"))
        file.seek(0)
        try:
            handle = gv.agread(file, None)
        except ValueError:
            errors = re.findall(r"Error: (.*)", messages()) or ["no graph was found"]
            raise FormatError(f"bad DOT: {errors[0][:160]}") from None
        try:
            return _plain(gv, handle, strict)
        finally:
            gv.agclose(handle)


def _prepared(text: str) -> tuple[str, bool]:
    """With HTML strings quoted and marked, and without ``strict``, which would merge edges."""
    pieces, place, depth, graphs, strict = [], 0, 0, 0, False
    while match := _TOKEN.search(text, place):
        token, end = match[0], match.end()
        if token == "<":
            nesting = 1
            for bracket in re.compile("[<>]").finditer(text, end):
                nesting += 1 if bracket[0] == "<" else -1
                if not nesting:
                    break
            else:
                break
            inner = text[end : bracket.start()].replace("\\", "\\\\").replace('"', "&#34;")
            token, end = f'"{HTML}{inner}"', bracket.end()
        elif token.startswith('"%'):
            token = f'"{_GUARD}{token[1:]}'
        elif token.lower() == "strict" and not depth:
            token, strict = "", True
        elif token in ("{", "}"):
            graphs += token == "{" and not depth
            depth += 1 if token == "{" else -1
        pieces += [text[place : match.start()], token]
        place = end
    if graphs > 1:
        raise FormatError("it holds several graphs; keep one automaton in a file")
    return "".join(pieces) + text[place:], strict


def _plain(gv: Any, handle: Any, strict: bool) -> DotGraph:
    def text(value: bytes | str | None) -> str:
        decoded = value.decode(errors="replace") if isinstance(value, bytes) else value or ""
        return decoded.removeprefix(_GUARD)

    def name(item: Any) -> str:
        return text(gv.agnameof(item)).removeprefix(HTML)

    def attributes(item: Any, *keys: str) -> Attributes:
        return {key: text(gv.agget(item, key.encode())) for key in keys}

    def walk(first: Callable[[], Any], following: Callable[[Any], Any]) -> Iterator[Any]:
        try:
            item = first()
            while item is not None:
                yield item
                item = following(item)
        except StopIteration:
            return

    def nodes_of(graph: Any) -> Iterator[Any]:
        return walk(lambda: gv.agfstnode(graph), lambda node: gv.agnxtnode(graph, node))

    if not gv.agisdirected(handle):
        raise FormatError("the graph is undirected; an automaton is a digraph")
    checked_int(max(gv.agnnodes(handle) - 1, 0), "the number of states", 0, limits.STATES)
    legend = {
        name(node)
        for part in walk(lambda: gv.agfstsubg(handle), gv.agnxtsubg)
        if any(
            re.fullmatch(r"(?:cluster_?)?(?:legend|key):?", title.strip(), re.I)
            for title in (name(part), attributes(part, "label")["label"])
        )
        for node in nodes_of(part)
    }
    nodes, links = {}, []
    for node in nodes_of(handle):
        nodes[name(node)] = attributes(node, *_NODE)
        for edge in walk(lambda: gv.agfstout(handle, node), lambda e: gv.agnxtout(handle, e)):  # noqa: B023
            links.append(Link(name(node), name(gv.aghead(edge)), attributes(edge, *_EDGE)))
    if any((link.source in legend) != (link.target in legend) for link in links) or legend == set(
        nodes
    ):
        legend = set()  # It is part of the machine after all.
    return DotGraph(
        name(handle),
        {key: node for key, node in nodes.items() if key not in legend},
        [link for link in links if link.source not in legend],
        attributes(handle, "letters", "output_letters", "root"),
        strict,
    )
