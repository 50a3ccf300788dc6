"""The API reference, the command reference and the table of limits, from the library itself."""

import importlib
import inspect
import re
import textwrap
from pathlib import Path
from typing import Any

import click
from docutils import nodes
from sphinx import addnodes

import mealydoc as md
from mealydoc import cli, limits

from ..rendering.markup import save

#: For each page its title, and the modules or packages whose public names it holds
TOPICS = {
    "automata": ("Automata", "mealy boxball named_systems recognition ball_moves"),
    "properties": ("Properties and equivalence", "properties minimization isomorphism"),
    "algebra": ("Composition and duals", "composition"),
    "evolution": ("Evolution", "time_evolution spacetime"),
    "solitons": ("Waves and scattering", "wave solitary_waves scattering surveys"),
    "proofs": ("Proofs", "proofs"),
    "classification": ("Classification", "classification"),
    "linearization": ("Linearization", "linearization"),
    "drawing": ("Drawing and tables", "plot tables"),
    "files": ("Files", "formats saving"),
    "verification": ("Verification and errors", "paper errors"),
}
#: The type aliases, and the page that holds each
ALIASES = {"AutomatonLike": "automata", "Word": "evolution", "PropertyName": "properties"}


def write(docs: Path) -> None:
    _write_api(docs)
    save(docs / "_generated/command.md", _commands())
    save(docs / "_generated/limits.md", _limits())


def short_signature(_: Any, what: str, name: str, value: Any, *rest: Any) -> tuple[str, str] | None:
    """The types as the source names them, not spelled out."""
    if what not in ("function", "method"):
        return None
    signature = inspect.signature(value)
    parameters = [
        p.replace(annotation=_Name(p.annotation)) if isinstance(p.annotation, str) else p
        for p in signature.parameters.values()
        if p.name not in ("self", "cls")
    ]
    return str(inspect.Signature(parameters)), signature.return_annotation


class _Name(str):
    __repr__ = str.__str__


def plain_type(_app: Any, _env: Any, node: nodes.Element, text: nodes.Node) -> nodes.Node | None:
    """A type from elsewhere stands in a signature without a link."""
    while node := node.parent:
        if isinstance(node, addnodes.desc_signature):
            return text
    return None


def _write_api(docs: Path) -> None:
    values = {name: getattr(md, name) for name in md.__all__ if name not in {"PALETTE", *ALIASES}}
    index = []
    for page, (title, modules) in TOPICS.items():
        names = [n for m in modules.split() for n in values if _module(values[n]) == m]
        index.append(f"## [{title}](/api/{page}.rst)\n\n| Name | Summary |\n|---|---|")
        body = f"{title}\n{'=' * len(title)}\n\n.. currentmodule:: mealydoc\n\n"
        for name in names:
            value = values.pop(name)
            index.append(
                f"| {{py:obj}}`{name} <mealydoc.{name}>` | {_summary(inspect.getdoc(value))} |"
            )
            is_class = inspect.isclass(value)
            body += f".. auto{'class' if is_class else 'function'}:: {name}\n"
            if is_class and (members := _members(value)):
                body += f"   :members: {', '.join(members)}\n"
            if value is md.UnboundedBBS:
                body += "   :inherited-members:\n"
            body += "\n"
        for name in (name for name in ALIASES if ALIASES[name] == page):
            text = _alias_docstring(name)
            index.append(f"| {{py:obj}}`{name} <mealydoc.{name}>` | {_summary(text)} |")
            body += f".. data:: {name}\n\n{textwrap.indent(text, '   ')}\n"
        if page == "drawing":
            body += (
                f".. data:: PALETTE\n\n   The colours, by Okabe and Ito: {', '.join(md.PALETTE)}.\n"
            )
        index.append("")
        save(docs / f"api/{page}.rst", body)
    if values:
        raise ValueError(f"no page of the API reference holds {', '.join(values)}")
    toctree = "```{toctree}\n:hidden:\n\n" + "".join(f"/api/{page}\n" for page in TOPICS) + "```\n"
    save(docs / "_generated/api.md", "\n".join(index) + "\n" + toctree)


def _commands() -> str:
    top = click.Context(cli.command, info_name="mealydoc", terminal_width=84)
    page = f"```text\n{top.get_help()}\n```\n"
    for name, command in cli.command.commands.items():
        text = click.Context(command, parent=top, info_name=name).get_help()
        page += f"\n## mealydoc {name}\n\n```text\n{text}\n```\n"
    return page


def _limits() -> str:
    stated = re.findall(r"#: (.*)\n(\w+) =", inspect.getsource(limits))
    rows = "".join(f"| {what} | {getattr(limits, name):,} |\n" for what, name in stated)
    return f"| What | At most |\n|---|--:|\n{rows}"


def _module(value: object) -> str:
    """The innermost of its module and its packages that a page holds."""
    listed = {name for _, modules in TOPICS.values() for name in modules.split()}
    return next((name for name in reversed(value.__module__.split(".")) if name in listed), "")


def _members(cls: type) -> list[str]:
    def is_code(member: object) -> bool:
        kinds = property | classmethod | staticmethod
        return inspect.isfunction(member) or isinstance(member, kinds)

    return [name for name, member in vars(cls).items() if name[0] != "_" and is_code(member)]


def _alias_docstring(name: str) -> str:
    """The string after the assignment, which Python does not keep."""
    source = inspect.getsource(importlib.import_module(md._HOMES[name], "mealydoc"))
    return re.search(rf'(?ms)^{name} = .*?^"""(.*?)"""', source)[1]


def _summary(docstring: str) -> str:
    line = docstring.splitlines()[0]
    line = re.sub(r":math:`([^`]*)`", r"$\1$", line)
    line = re.sub(r":\w+:`([^`<]*?) *<[^`]*`", r"\1", line)
    line = line.replace(":doc:`", "{doc}`")
    return re.sub(r":\w+:`", "`", line).replace("``", "`")
