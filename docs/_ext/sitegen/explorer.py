"""The data that the explorer and the style sheets get from the library."""

import json
from pathlib import Path

import mealydoc as md
from mealydoc import limits
from mealydoc.plot import geometry, palette
from mealydoc.plot.layout import layout

from .entries import Entry
from .markup import save

LIMITS = {
    "word": limits.EXPLORER_WORD,
    "steps": limits.EXPLORER_STEPS,
    "cells": limits.EXPLORER_CELLS,
    "states": limits.EXPLORER_STATES,
    "digits": limits.CODE_DIGITS,
}
COLOURS = {name.lower(): value for name, value in vars(palette).items() if name.isupper()}
del COLOURS["palette"]


def write(docs: Path, entries: list[Entry]) -> None:
    data = {
        "limits": LIMITS,
        "colours": COLOURS,
        "sizes": {"radius": geometry.RADIUS, "head": geometry.HEAD, "line": geometry.LINE},
        "atlas": [_record(entry) for entry in entries],
    }
    script = f"window.MEALY_DATA = {json.dumps(data, separators=(',', ':'))};\n"
    save(docs / "_generated/static/explorer/data.js", script)
    variables = "".join(f"  --{name}: {value};\n" for name, value in COLOURS.items())
    save(docs / "_generated/static/palette.css", f":root {{\n{variables}}}\n")


def limits_in_prose() -> dict[str, str]:
    return {f"explorer_{name}": f"{value:,}" for name, value in LIMITS.items()}


def _record(entry: Entry) -> dict[str, object]:
    diagram = layout(entry.automaton)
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
    return {
        "code": ",".join(map(str, entry.automaton.code)),
        "name": entry.name,
        "verdict": entry.verdict,
        "page": f"atlas/{entry.slug}.html",
        "view": md.explorer_link(entry.example).partition("#")[2],
        "layout": json.loads(json.dumps(shape), parse_float=lambda text: round(float(text), 1)),
    }
