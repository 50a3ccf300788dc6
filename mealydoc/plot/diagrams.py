"""State diagrams."""

from __future__ import annotations

from matplotlib.axes import Axes
from matplotlib.patches import Ellipse

from ..automata.arguments import AutomatonLike, resolved
from ..automata.boxball import BoxBall, LazyTable, state_name
from ..automata.mealy import Edge, Mealy
from ..automata.named_systems import with_table
from ..automata.partial import PartialMealy
from ..automata.recognition import title
from ..errors import counted
from ..formats.layout.diagram import layout
from ..formats.layout.geometry import FONT, RADIUS, has_default_names, short
from .canvas import Target, arrow, sheet, tones_of, write
from .style import Style

#: The states of the unbounded automaton that are drawn before the dots.
_SHOWN = 4


def draw_automaton(
    automaton: AutomatonLike, ax: Target = None, *, lit: Edge | None = None, style: Style = "colour"
) -> Axes:
    """Draw the state diagram, with edges labelled input/output.

    If the automaton has :func:`weights`, its states run from left to right by weight.

    Parameters
    ----------
    automaton
        An automaton, or its name or code.
    ax
        The axes to draw in; by default a new figure. An empty figure is filled and resized.
    lit
        A transition to highlight, with the state that it leaves.
    style
        ``"colour"``, ``"bw"`` for black and white, or a list of colours.

    Returns
    -------
    Axes
        The axes that were drawn in.

    Raises
    ------
    LimitError
        If it is too large to draw.

    Examples
    --------
    >>> ax = md.draw_automaton(md.bbs_v(2))
    """
    automaton = resolved(automaton, "a state diagram", partial=True)
    mealy, dots = (automaton, None) if isinstance(automaton, Mealy) else _beginning(automaton)
    diagram = layout(mealy)
    states = "its lightest states" if dots else counted(mealy.n_states, "state")
    description = f"State diagram of {title(automaton)}"
    if states not in description:  # An automaton without a code is called by its size.
        description += f", with {states}"
    ax = sheet(ax, diagram.bounds(), description, style)
    tones = tones_of(ax)
    as_math = has_default_names(mealy)
    for state, (centre, half) in enumerate(zip(diagram.centres, diagram.half_widths, strict=True)):
        if state == dots:
            write(ax, centre, r"$\cdots$", parse_math=True, size=FONT + 4)
            continue
        face = tones.glow if lit and lit.source == state else tones.tint
        ax.add_patch(Ellipse(centre, 2 * half, 2 * RADIUS, facecolor=face, edgecolor=tones.ink))
        name = f"$q_{{{state}}}$" if as_math else short(mealy.state_names[state])
        write(ax, centre, name, parse_math=as_math, size=FONT + as_math)
    for edge in diagram.arrows:
        if not edge.source == edge.target == dots:
            on = lit is not None and (lit.source, lit.target) == (edge.source, edge.target)
            arrow(ax, edge.curve, edge.tip, *((tones.colour(1), 2.2) if on else ()))
            write(ax, edge.label, "\n".join(edge.lines), color=tones.colour(1) if on else tones.ink)
    arrow(ax, [diagram.start], diagram.start_tip(), tones.grey)
    write(ax, diagram.start_label(), "start", size=FONT - 2, color=tones.grey)
    return ax


def _beginning(system: BoxBall) -> tuple[Mealy, int]:
    """The lightest states of a carrier without a table, and one more that stands for the rest."""
    if len(system.letters) == 2:
        return with_table(system, _SHOWN), _SHOWN
    last = system.colours + 1 if system.colours > 1 else 3
    phi, psi = ([LazyTable(system, part)[state] for state in range(last + 1)] for part in (0, 1))
    names = [state_name(system, state) for state in range(last + 1)]
    cut = Mealy([[min(state, last) for state in row] for row in phi], psi, state_names=names)
    return PartialMealy.of(cut, frozenset((last, s) for s in range(cut.n_letters))), last
