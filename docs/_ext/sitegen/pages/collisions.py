"""The three soliton automata colliding, as plain SVG. Run it to print the README's picture."""

import numpy as np

import mealydoc as md
from mealydoc.plot.colouring import colouring
from mealydoc.plot.palette import INK, PAPER
from mealydoc.plot.style import Tones

STEPS, WIDTH = 19, 44
#: The distances between boxes and between rows
CELL, ROW = 6, 9
HISTORIES = {
    "the carrier holds two balls": md.spacetime(md.bbs_c(2), "1110000001001", STEPS, width=WIDTH),
    "a ball skips two boxes": md.spacetime(md.bbs_s(2), "100100000011011", STEPS, width=WIDTH),
    "a ball jumps to the second vacancy": md.spacetime(
        md.bbs_v(2), "100001100000111", STEPS, width=WIDTH
    ),
}


def panel(history: md.Spacetime) -> str:
    """The balls of one spacetime, as round dots."""
    numbers, key = colouring(history, history.cells)
    paths = []
    for number, (kind, _) in enumerate(key, 1):
        cells = np.argwhere(numbers[:, :WIDTH] == number).tolist()
        dots = "".join(f"M{CELL * (x + 1)} {ROW * (t + 1)}h0" for t, x in cells)
        paths.append(f'<path stroke="{Tones().pixel(kind)}" d="{dots}"/>')
    return "\n".join(paths)


def svg(panels: list[str], captions: tuple[str, ...] = ()) -> str:
    """Panels side by side, with their captions below."""
    width, height = CELL * (WIDTH + 1), ROW * (STEPS + 2)
    groups = [f'<g transform="translate({width * n})">\n{p}\n</g>' for n, p in enumerate(panels)]
    texts = [
        f'<text x="{width * (n + 0.5):g}" y="{height + 14}">{caption}</text>'
        for n, caption in enumerate(captions)
    ]
    wide = width * len(panels)
    high = height + 24 if captions else height
    return "\n".join(
        [
            '<svg xmlns="http://www.w3.org/2000/svg"'
            f' width="{wide}" height="{high}" viewBox="0 0 {wide} {high}"',
            f' stroke-width="{CELL - 0.5}" stroke-linecap="round" fill="{INK}"',
            ' font-family="sans-serif" font-size="14" text-anchor="middle">',
            f'<rect width="100%" height="100%" rx="6" fill="{PAPER}"/>',
            *groups,
            *texts,
            "</svg>",
        ]
    )


if __name__ == "__main__":
    names = tuple(md.known_name(history.automaton) for history in HISTORIES.values())
    print(svg([panel(history) for history in HISTORIES.values()], names))
