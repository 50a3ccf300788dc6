"""The data that the explorer and the style sheets get from the library."""

import json
from html import escape
from pathlib import Path

from docutils import nodes
from sphinx.util.docutils import SphinxDirective

import mealydoc as md
from mealydoc import limits
from mealydoc.formats.layout import geometry
from mealydoc.formats.links import exact_name
from mealydoc.plot import colouring, palette
from mealydoc.plot.style import Tones

from ..rendering.markup import save
from .atlas_entries import Entry

LIMITS = {
    "word": limits.EXPLORER_WORD,
    "steps": limits.EXPLORER_STEPS,
    "cells": limits.EXPLORER_CELLS,
    "states": limits.EXPLORER_STATES,
    "letters": limits.EXPLORER_LETTERS,
    "digits": limits.CODE_DIGITS,
    "parameter": limits.STATES - 1,
}
COLOURS = {name.lower(): v for name, v in vars(palette).items() if str(v).startswith("#")}
#: The systems outside the atlas that the explorer's menu offers, each with a word
FAMILY = {
    "BBS": "11111000000111000001",
    "BBS(colours=3)": "32100002000011",
    "BBS(box=2)": "2210000101",
    "BBS-C(2, colours=2)": "2100001000002",
    "BBS-C(3, colours=3)": "32100002000011",
    "BBS-C(4, box=2)": "2200001",
}
#: The scripts of a stepper, and those that the explorer adds. Each needs only earlier ones.
STEPPER_SCRIPTS = "data systems laps notation words model pictures stepper"
EXPLORER_SCRIPTS = (
    "structure conservation properties waves colours table spacetime saving address page"
)


class Stepper(SphinxDirective):
    """``{stepper} NAME WORD``: the explorer's carrier, for the reader to step in place."""

    required_arguments = 2

    def run(self) -> list[nodes.Node]:
        name, word = self.arguments
        code = ",".join(map(str, md.read_automaton(name).code))
        buttons = "".join(
            f'<button class="{kind}" type="button">{text}</button>'
            for kind, text in (("back", "Back"), ("play", "Play"), ("forward", "Step"))
        )
        html = (
            f'<div class="stepper" data-code="{code}"><div class="controls">{buttons}'
            f'<label>Word <input value="{escape(word)}" spellcheck="false"></label></div>'
            f'<div class="paper"><svg class="diagram" role="img" aria-label="{name}, with the '
            'current state and edge lit"></svg><svg class="tape" role="img" aria-label="The boxes '
            'that it reads and writes"></svg></div><p class="status" aria-live="polite"></p></div>'
        )
        return [nodes.raw("", html, format="html")]


def write(docs: Path, entries: list[Entry]) -> None:
    data = {
        "limits": LIMITS,
        "colours": COLOURS,
        "palette": md.PALETTE,
        "letterColours": [Tones().colour(kind) for kind in range(limits.EXPLORER_LETTERS)],
        "colouring": {"balls": colouring.BY_SPEED, "patience": colouring.PATIENCE},
        "family": [_relative(name, word) for name, word in FAMILY.items()],
        "sizes": {"radius": geometry.RADIUS, "head": geometry.HEAD, "line": geometry.LINE},
        "atlas": [_record(entry) for entry in entries],
    }
    script = f"window.MEALY_DATA = {json.dumps(data, separators=(',', ':'))};\n"
    save(docs / "_generated/static/explorer/data.js", script)
    variables = "".join(f"  --{name}: {value};\n" for name, value in COLOURS.items())
    save(docs / "_generated/static/palette.css", f":root {{\n{variables}}}\n")


def scripts(page: str) -> list[str]:
    names = f"{STEPPER_SCRIPTS} {EXPLORER_SCRIPTS}" if page == "explorer" else STEPPER_SCRIPTS
    return [f"explorer/{name}.js" for name in names.split()]


def limits_in_prose() -> dict[str, str]:
    return {f"explorer_{name}": f"{value:,}" for name, value in LIMITS.items()}


def _relative(name: str, word: str) -> dict[str, str]:
    automaton = md.read_automaton(name)
    code = ",".join(map(str, automaton.code)) if isinstance(automaton, md.Mealy) else ""
    return {"a": name, "code": code, "view": f"w={word}&t=16"}


def _record(entry: Entry) -> dict[str, object]:
    diagram = entry.diagram
    arrows = [
        {key: getattr(arrow, key) for key in ("source", "target", "curve", "tip", "label")}
        for arrow in diagram.arrows
    ]
    shape = {
        "centres": diagram.centres,
        "arrows": arrows,
        "start": [diagram.start, diagram.start_tip()],
        "bounds": diagram.bounds(),
    }
    code = ",".join(map(str, entry.automaton.code))
    return {
        "a": exact_name(entry.automaton) or code,
        "code": code,
        "name": entry.name,
        "verdict": entry.verdict,
        "page": f"atlas/{entry.slug}.html",
        "view": md.explorer_link(entry.example).partition("#")[2],
        "layout": json.loads(json.dumps(shape), parse_float=lambda text: round(float(text), 1)),
    }
