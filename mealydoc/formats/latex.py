"""TikZ for state diagrams, and LaTeX for spacetimes. Each is a fragment to input."""

import math

from .. import limits
from .._support import tex
from ..automata.mealy import Mealy
from ..automata.tables import one_line
from ..dynamics.spacetime import Spacetime
from ..errors import checked_int
from .layout.diagram import layout
from .layout.geometry import FONT, LINE, RADIUS, Point, has_default_names, short

#: A wider diagram is scaled down to this many points: an article's line, less its indent.
TEXT_WIDTH = 325
#: TeX has no length above 16,383 points, and TikZ adds coordinates before it scales them.
LARGEST_COORDINATE = 4000


def escape(text: str) -> str:
    """``text`` as LaTeX that prints it."""
    return tex.escape(one_line(text))


def tikz(automaton: Mealy) -> str:
    """The state diagram, laid out as it is drawn. It needs the package tikz and no library."""
    diagram = layout(automaton)
    left, _, right, _ = diagram.bounds()
    unit = math.ceil((right - left) / LARGEST_COORDINATE)

    def at(point: Point) -> str:
        return "({:.1f},{:.1f})".format(*(coordinate / unit for coordinate in point))

    font = rf"font=\fontsize{{{FONT:g}}}{{{LINE:g}}}\selectfont"
    lines = []
    for state, (centre, half) in enumerate(zip(diagram.centres, diagram.half_widths, strict=True)):
        name = escape(short(automaton.state_names[state]))
        name = f"$q_{{{state}}}$" if has_default_names(automaton) else name
        shape = f"ellipse [x radius={half / unit:.1f}, y radius={RADIUS / unit:.1f}]"
        lines.append(rf"\draw {at(centre)} {shape} node {{{name}}};")
    lines.append(rf"\draw[->] {at(diagram.start)} -- {at(diagram.start_tip())};")
    lines.append(rf"\node at {at(diagram.start_label())} {{\footnotesize start}};")
    for arrow in diagram.arrows:
        first, *rest = map(at, arrow.curve)
        pieces = "".join(
            " .. controls {} and {} .. {}".format(*rest[i : i + 3]) for i in range(0, len(rest), 3)
        )
        label = r"\\".join(map(escape, arrow.lines))
        lines.append(rf"\draw[->] {first}{pieces} -- {at(arrow.tip)};")
        lines.append(rf"\node[align=center] at {at(arrow.label)} {{{label}}};")
    scale = ""
    if right - left > TEXT_WIDTH:
        scale = f", scale={unit * TEXT_WIDTH / (right - left):.3f}, transform shape"
    if unit > 1:
        scale += f", nodes={{scale={1 / unit:.3f}}}"
    return tex.environment("tikzpicture", f"[x=1pt, y=1pt, >=latex, {font}{scale}]", lines)


def spacetime_rows(history: Spacetime) -> str:
    """The rows as the paper prints them."""
    checked_int(
        history.cells.size + len(history), "the number of cells for LaTeX", 0, limits.LATEX_CELLS
    )
    rows = [
        rf"$t={time}$: & \texttt{{{escape(row)}}} \\"
        for time, row in enumerate(history, history.start)
    ]
    return tex.environment("tabular", r"{r@{\ }l}", rows)
