"""The tones of a drawing: in colour or black and white, on light or dark paper."""

import colorsys
from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Any, Literal

from matplotlib.colors import is_color_like, to_hex, to_rgba

from ..errors import MealyError, short_repr
from . import palette

#: ``"colour"``, ``"bw"``, or the colours to use, in order. Those may be one text: ``"navy,gold"``.
Style = Literal["colour", "color", "bw"] | Iterable[Any]

_SHAPES = "osD^vp"


@dataclass(frozen=True)
class Tones:
    """Colours by their role. With no ``colours``, kinds of ball differ in shape and filling."""

    ink: str = palette.INK
    grey: str = palette.GREY
    faint: str = palette.FAINT
    paper: str = palette.PAPER
    tint: str = palette.TINT
    glow: str = palette.GLOW
    colours: tuple[str, ...] = palette.PALETTE

    def colour(self, kind: int) -> str:
        """The colour of lines and text of this kind. Past the given colours, new ones are made."""
        if not self.colours:
            return self.ink
        if kind < len(self.colours):
            return self.colours[kind]
        return to_hex(colorsys.hsv_to_rgb(kind * 0.618034 % 1, 0.75, 0.45 + 0.2 * (kind % 3)))

    def mark(self, kind: int) -> tuple[str, str, str]:
        """The face, the edge and the marker of a ball of this kind."""
        if kind < 0:
            face = {palette.PLAIN: self.ink, palette.COLLIDING: self.grey}[kind]
            return face, face, "o" if self.colours or kind == palette.PLAIN else "X"
        if self.colours:
            return self.colour(kind), self.colour(kind), "o"
        shape, filling = divmod(kind, 3)
        if filling == 2:  # Grey is easily taken for ink or paper, so it gets another shape.
            shape += 1
        face = (self.ink, self.paper, "#A0A0A0")[filling]
        return face, self.ink, _SHAPES[shape % len(_SHAPES)]

    def pixel(self, kind: int) -> str:
        """The colour of a ball that is too small for a shape."""
        if self.colours or kind < 0:
            return self.mark(kind)[0]
        return (self.ink, "#B4B4B4", "#6E6E6E", "#919191", "#4B4B4B")[kind % 5]


_DARK = Tones("#E8E8E8", "#9A9A9A", "#4A4A4A", "#000000", "#17303F", "#5C4510")


def tones_for(style: Style, background: Any) -> Tones:
    """The tones of this style that show on this background."""
    red, green, blue, opacity = to_rgba(background)
    is_dark = opacity > 0.5 and red + green + blue < 1.2
    tones = replace(_DARK, paper=to_hex(background)) if is_dark else Tones()
    if isinstance(style, str):
        if style in ("colour", "color"):
            return tones
        if style == "bw":
            return replace(tones, tint=tones.paper, glow=tones.faint, colours=())
        style = style.replace(",", " ").split()
    if not isinstance(style, Iterable) or not (colours := list(style)):
        raise MealyError(f'style must be "colour", "bw" or some colours, not {short_repr(style)}')
    for colour in colours:
        if not is_color_like(colour):
            raise MealyError(
                f'style must be "colour", "bw" or some colours; {short_repr(colour)} is none'
            )
    return replace(tones, colours=tuple(map(to_hex, colours)))
