"""What the extension does at each stage of a build."""

import gc
import shutil
from pathlib import Path
from typing import Any

from joblib import Parallel, delayed
from sphinx.application import Sphinx
from sphinx.config import Config

import mealydoc as md

from .checks import captions, prose, stored_searches
from .downloads import hosting, notebooks
from .pages import (
    api_examples,
    atlas,
    atlas_entries,
    citing,
    exercises,
    explorer,
    front,
    glossary,
    ledger,
    old_addresses,
    package_layers,
    paper_index,
    performance,
    reference,
    site_search,
    tour,
    verdicts,
    walkthroughs,
)
from .rendering import line_breaks
from .rendering.markup import ROOT
from .running import gallery, kernels, live
from .running.commands import Run

_MENUS: dict[str, str] = {}


def generate(app: Sphinx, config: Config) -> None:
    docs = Path(app.srcdir)
    edition = citing.edition_of(docs.parent)
    config.html_context["edition"] = {"version": edition.version, "origin": edition.origin}
    config.myst_substitutions = hosting.substitutions() | citing.substitutions(docs, edition)
    if config.preview:
        return
    for folder in "_generated", "api", "atlas", "gallery":
        shutil.rmtree(docs / folder, ignore_errors=True)
    hosting.copy_scripts(docs)
    reference.write(docs)
    performance.write(docs)
    package_layers.write(docs)
    jobs = [
        delayed(ledger.write)(docs),
        delayed(stored_searches.check_complete)(),
        *(delayed(atlas.prepare)(docs, a) for a in atlas_entries.shards()),
    ]
    claims, _, *results = Parallel(n_jobs=-1, batch_size=1)(jobs)
    proofs = sorted((p for part, _ in results for p in part), key=lambda p: p.automaton.code)
    found = sorted((e for _, part in results for e in part), key=lambda e: e.automaton.code)
    verdicts.write(docs, proofs)
    atlas.write(docs, found, edition)
    explorer.write(docs, found)
    front.write(docs)
    config.myst_substitutions |= front.figures(claims, found, proofs) | explorer.limits_in_prose()


def share_menu(app: Sphinx, name: str, template: str, context: dict[str, Any], _: Any) -> None:
    """The pages of a folder that are in no menu all have the same one, which is slow to make."""
    folder, make = name.rpartition("/")[0], context["toctree"]

    def toctree(**options: Any) -> str:
        if folder not in _MENUS:
            _MENUS[folder] = make(**options)
        return _MENUS[folder]

    if name.startswith(("atlas/", "_modules/")) and name != "atlas/index":
        context["toctree"] = toctree


def finish_page(app: Sphinx, name: str, template: str, context: dict[str, Any], tree: Any) -> None:
    """Make links from the root relative, so that the site works under any path, and mend roles."""
    if "body" in context:
        body = context["body"].replace(ROOT, "../" * name.count("/"))
        body = line_breaks.keep_whole(body)
        context["body"] = body.replace('role="doc-biblioentry"', 'role="listitem"')
    if navigation := context.get("furo_navigation_tree"):  # Its captions lack a heading level.
        heading = 'role="heading"'
        context["furo_navigation_tree"] = navigation.replace(heading, f'{heading} aria-level="2"')
    if name == "search":
        app.add_js_file("search.js", defer="defer")
    if 'class="stepper"' in context.get("body", ""):
        app.add_css_file("explorer/explorer.css")
        for script in explorer.scripts(name):
            app.add_js_file(script, defer="defer")


def setup(app: Sphinx) -> dict[str, Any]:
    app.add_config_value("preview", "", "env")
    app.connect("config-inited", generate, priority=100)
    app.connect("builder-inited", kernels.prepare)
    app.connect("builder-inited", live.write)
    app.connect("builder-inited", hosting.carry_package)
    app.connect("env-before-read-docs", kernels.share_out)
    app.connect("env-before-read-docs", gallery.require_checks)
    app.connect("source-read", prose.take_counts)
    app.connect("source-read", prose.expect_cells)
    app.connect("doctree-read", prose.check_cells)
    app.connect("doctree-read", captions.add_captions)
    app.connect("doctree-read", live.mark)
    app.connect("doctree-read", exercises.assemble)
    app.connect("doctree-read", paper_index.label_places, priority=400)  # Before the contents
    app.connect("doctree-resolved", paper_index.add_pictures)
    app.connect("doctree-resolved", glossary.link_terms)
    app.connect("autodoc-process-docstring", api_examples.extend, priority=600)  # After napoleon
    app.connect("autodoc-process-signature", reference.short_signature)
    app.connect("missing-reference", reference.plain_type)
    app.connect("html-page-context", share_menu, priority=400)
    app.connect("html-page-context", finish_page, priority=600)
    app.connect("html-page-context", notebooks.offer, priority=700)
    app.connect("html-page-context", hosting.link_source)
    app.connect("html-page-context", live.add_scripts)
    app.connect("build-finished", site_search.check)
    app.connect("build-finished", old_addresses.write)
    app.connect("build-finished", lambda *_: gc.freeze())  # Or leaving takes seconds.
    app.add_directive("exercise", exercises.Exercise)
    app.add_directive("solution", exercises.Solution)
    app.add_directive("live", live.Live)
    app.add_directive("run", Run)
    app.add_directive("stepper", explorer.Stepper)
    tour.setup(app)
    walkthroughs.setup(app)
    return {"version": md.__version__, "parallel_read_safe": True}
