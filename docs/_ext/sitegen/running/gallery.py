"""How the gallery shows and checks a script, and in which order its scripts come."""

from html import escape
from pathlib import Path
from typing import Any

import matplotlib.pyplot as plt
from matplotlib.animation import Animation

from ..checks import scripts
from ..rendering import figures, markup

_FIRST = (
    "unbounded_system codes few_states three_states skip_bijection skip_waves vacancy_solitons "
    "factorization operators three_rules young_diagrams"
)
#: The scripts that get no "Edit and run", and why
TOO_HEAVY = {
    "census": "it counts automata with up to eight states.",
    "domain_wall": "it evolves 400 words of 14,000 boxes for 2,000 steps.",
    "gas_speeds": "it evolves 60,000 boxes for 15,000 steps.",
    "soliton_gas": "it evolves 200,000 boxes for 20,000 steps.",
}
#: Scripts run in other processes. Each leaves a file here when it has passed its check.
_CHECKED = "_generated/checked"
#: The names of each script that is running
_NAMES: dict[str, dict[str, Any]] = {}


def script_order(path: str) -> tuple[int, str]:
    """The paper's order; scripts that are not listed come last."""
    names, name = _FIRST.split(), Path(path).stem
    return names.index(name) if name in names else len(names), name


def scraper(block: Any, variables: dict[str, Any], conf: dict[str, Any]) -> str:
    """Matplotlib's own player loads a font from the web, so animations get the site's."""
    docs = Path(conf["src_dir"])
    _NAMES[Path(variables["src_file"]).stem] = variables["example_globals"]
    animations = [v for v in variables["example_globals"].values() if isinstance(v, Animation)]
    parts = []
    for figure in map(plt.figure, plt.get_fignums()):
        path = Path(next(variables["image_path_iterator"]))
        animation = next((a for a in animations if a._fig is figure), None)
        if animation:
            html, data = _player(animation, docs, f"frames/{path.stem}_frames")
        else:
            data, *size = figures.png(figure)
            markup.save(docs / "_generated/static/figures" / path.name, data)
            html = markup.picture(figure, f"{markup.ROOT}_static/figures/{path.name}", *size)
        markup.save(path, data)  # For the thumbnail
        parts.append(f"\n.. raw:: html\n\n    {html}\n")
    plt.close("all")
    return "".join(parts)


def check(conf: dict[str, Any], file: str, when: str) -> None:
    """The gallery calls this before and after each script."""
    if when == "after":
        script = Path(file).stem
        scripts.check(script, _NAMES.pop(script))
        markup.save(Path(conf["src_dir"], _CHECKED, script), "")


def require_checks(app: Any, *_: Any) -> None:
    """If the gallery stopped calling :func:`check`, every script would pass."""
    from sphinx.errors import ExtensionError  # The workers need no Sphinx.

    docs = Path(app.srcdir)
    stems = sorted(script.stem for script in docs.parent.glob("gallery/*/*.py"))
    unchecked = [stem for stem in stems if not (docs / _CHECKED / stem).exists()]
    if unchecked and not app.config.preview:
        raise ExtensionError(f"the gallery did not check these scripts: {', '.join(unchecked)}")


def _player(animation: Animation, docs: Path, folder: str) -> tuple[str, bytes]:
    """Its HTML, and the last frame."""
    images, *size = figures.frames(animation)
    names = [f"{folder}/frame{number:07}.png" for number in range(len(images))]
    for name, image in zip(names, images, strict=True):
        markup.save(docs / "_generated/static" / name, image)
    sources = [f"{markup.ROOT}_static/{name}" for name in names]
    return (
        f'<div class="player" data-interval="{animation._interval}" '
        f'data-frames="{escape(" ".join(sources))}">'
        f"{markup.picture(animation._fig, sources[len(sources) // 2], *size)}</div>"
    ), images[-1]
