"""A figure as a page needs it. The build and the Python in the reader's browser share this."""

import io
import struct
from typing import Any

from matplotlib.animation import AbstractMovieWriter, Animation
from matplotlib.figure import Figure

from mealydoc.plot.pictures import image_bytes

#: Pictures have two pixels for each of the page's.
DPI = 192


def png(figure: Figure) -> tuple[bytes, int, int]:
    """The image, and its width and height on the page."""
    data = image_bytes(figure, "png", DPI)
    width, height = struct.unpack(">II", data[16:24])
    return data, width // 2, height // 2


def frames(animation: Animation) -> tuple[list[bytes], int, int]:
    """An image for each frame, and their width and height on the page."""
    figure = animation._fig
    figure.draw_without_rendering()
    # Otherwise each frame would be laid out twice and drawn three times.
    figure.set_layout_engine(None)
    figure.canvas.draw_idle = lambda: None
    animation.save("unused.png", writer := _Frames(), dpi=DPI * 0.75)
    width, height = (round(96 * inches) for inches in figure.get_size_inches())
    return writer.images, width, height


class _Frames(AbstractMovieWriter):
    def setup(self, figure: Figure, outfile: Any, dpi: float | None = None) -> None:
        super().setup(figure, outfile, dpi)
        self.images: list[bytes] = []

    def grab_frame(self, **options: Any) -> None:
        self.fig.savefig(buffer := io.BytesIO(), format="png", dpi=self.dpi, **options)
        self.images.append(buffer.getvalue())

    def finish(self) -> None:
        pass


def alt_text(figure: Figure) -> str:
    """From the descriptions that the library leaves on axes, or else their titles and labels."""
    parts = [figure.get_suptitle()]
    for ax in figure.axes:
        described = ""
        if " " in ax.get_label():
            described = ax.get_label()
        elif ax.get_xlabel():
            described = f"{ax.get_ylabel() or 'time'} against {ax.get_xlabel()}"
        parts.append(": ".join(filter(None, [ax.get_title(), described])))
    return " ".join(". ".join(filter(None, parts)).replace("$", "").replace("\\", "").split())


def explorer_links(figure: Figure) -> list[tuple[str, str]]:
    """The name of each spacetime in the figure, and its address in the explorer."""
    linked = [ax for ax in figure.axes if ax.get_url()]
    names = [ax.get_title().split(":")[0] for ax in linked]
    if len(linked) == 1:
        names = ["this spacetime"]
    elif not all(names) or max(map(len, names), default=0) > 24:
        names = [f"panel {number}" for number in range(1, len(linked) + 1)]
    return [(name, ax.get_url()) for name, ax in zip(names, linked, strict=True)]
