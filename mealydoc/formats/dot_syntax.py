"""DOT text as plain nodes and edges, read by Graphviz's own parser."""

import re
import tempfile
from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

from .. import limits
from .._graphviz import captured
from ..errors import FormatError, whole


class Node(NamedTuple):
    label: str
    shape: str
    style: str


class Link(NamedTuple):
    source: str
    target: str
    label: str
    style: str


class Graph(NamedTuple):
    """Nodes in the order of their first mention, edges, and two attributes of the graph."""

    nodes: dict[str, Node]
    links: list[Link]
    letters: str
    output_letters: str


def parse(text: str) -> Graph:
    """The directed graph in ``text``."""
    from pygraphviz import graphviz as gv

    if len(re.findall(r"^[ \t]*(?:strict +)?digraph\b[^\n{\[]*\{", text, re.M | re.I)) > 1:
        raise FormatError("it holds several graphs; keep one automaton in a file")
    with captured() as messages, tempfile.TemporaryFile() as file:
        file.write(text.encode(errors="replace"))
        file.seek(0)
        try:
            handle = gv.agread(file, None)
        except ValueError:
            errors = re.findall(r"Error: (.*)", messages()) or ["no graph was found"]
            raise FormatError(f"bad DOT: {errors[0][:160]}") from None
        try:
            return _plain(gv, handle)
        finally:
            gv.agclose(handle)


def _plain(gv: Any, handle: Any) -> Graph:
    def text(value: bytes | str | None) -> str:
        return value.decode(errors="replace") if isinstance(value, bytes) else value or ""

    def attributes(item: Any, *names: str) -> list[str]:
        return [text(gv.agget(item, name.encode())) for name in names]

    def walk(first: Callable[[], Any], following: Callable[[Any, Any], Any]) -> Iterator[Any]:
        try:
            item = first()
            while item is not None:
                yield item
                item = following(handle, item)
        except StopIteration:
            return

    if not gv.agisdirected(handle):
        raise FormatError("the graph is undirected; an automaton is a digraph")
    whole(max(gv.agnnodes(handle) - 1, 0), "the number of states", 0, limits.STATES)
    nodes, links = {}, []
    for node in walk(lambda: gv.agfstnode(handle), gv.agnxtnode):
        name = text(gv.agnameof(node))
        nodes[name] = Node(*attributes(node, "label", "shape", "style"))
        for edge in walk(lambda: gv.agfstout(handle, node), gv.agnxtout):  # noqa: B023
            target = text(gv.agnameof(gv.aghead(edge)))
            links.append(Link(name, target, *attributes(edge, "label", "style")))
    return Graph(nodes, links, *attributes(handle, "letters", "output_letters"))
