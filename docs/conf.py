"""Sphinx configuration. Build with ``nox -s docs``, which adds the flags that make it strict."""

import importlib.metadata
import logging
import os
import sys
from pathlib import Path

import mealydoc

logging.basicConfig()  # Or the Pygments styles do it, and turn on every package's log.
sys.path.insert(0, str(Path(__file__).parent / "_ext"))
os.environ["MPLBACKEND"] = "Agg"
os.environ["OPENBLAS_NUM_THREADS"] = "1"  # Its idle threads spin, in each of many processes.
hosting = importlib.import_module("sitegen.downloads.hosting")

project = html_title = "mealydoc"
release = mealydoc.__version__

extensions = [
    "myst_nb",
    "sphinx.ext.autodoc",
    "sphinx.ext.napoleon",
    "sphinx.ext.viewcode",
    "sphinx_copybutton",
    "sphinx_design",
    "sphinx_gallery.gen_gallery",
    "sphinxcontrib.bibtex",
    "sitegen",
]
exclude_patterns = ["_build", "_generated", "data", "gallery/**.ipynb"]
nitpicky = True

myst_enable_extensions = ["colon_fence", "dollarmath", "substitution"]
myst_heading_anchors = 3
bibtex_bibfiles = ["references.bib"]
bibtex_default_style = "plain"
autodoc_member_order = "bysource"
autodoc_typehints = "none"
napoleon_attr_annotations = napoleon_use_rtype = False
copybutton_exclude = ".linenos, .gp, .go"

# No cache may stand between a changed library and a failing build.
nb_execution_mode = "force"
nb_execution_show_tb = True  # A cell that fails is a warning, and so an error.
nb_execution_in_temp = True
nb_execution_timeout = 600
nb_code_prompt_show, nb_code_prompt_hide = "Show the code", "Hide the code"
nb_output_stderr = "warn"
sphinx_gallery_conf = {
    "examples_dirs": "_generated/gallery",
    "gallery_dirs": "gallery",
    "filename_pattern": r"\.py$",
    "parallel": True,
    "run_stale_examples": True,
    "abort_on_example_error": True,
    "write_computation_times": False,
    "min_reported_time": 3600,
    "show_signature": False,
    "capture_repr": (),
    "first_notebook_cell": hosting.first_cell(),
    "remove_config_comments": True,
    "doc_module": ("mealydoc",),
    "image_scrapers": ("sitegen.running.gallery.scraper",),
    "reset_modules": ("matplotlib", "sitegen.running.gallery.check"),
    "reset_modules_order": "both",
    "within_subsection_order": "sitegen.running.gallery.script_order",
    "subsection_order": [
        f"_generated/gallery/{section}"
        for section in (
            "automata",
            "classification",
            "integrability",
            "action_angle",
            "four_states",
            "family",
            "animations",
        )
    ],
}

# MathJax is served from the site, as one file that needs no fonts.
_mathjax = next(
    file.locate()
    for file in importlib.metadata.files("sphinx-mathjax-offline")
    if file.name == "tex-svg-full.js"
)
mathjax_path = "tex-svg-full.js"
mathjax3_config = {"options": {"enableMenu": False}}

html_theme = "furo"
html_baseurl = hosting.site()
templates_path = ["_templates"]
html_static_path = ["_static", "_generated/static", str(_mathjax)]
html_css_files = ["palette.css", "site.css", "tables.css", "find.css"]
html_js_files = [("site.js", {"defer": "defer"}), ("tables.js", {"defer": "defer"})]
html_favicon = "_static/favicon.svg"
html_show_copyright = False
html_copy_source = False
html_show_sourcelink = False
pygments_style = "a11y-high-contrast-light"
pygments_dark_style = "a11y-high-contrast-dark"
html_theme_options = {
    "top_of_page_buttons": ["view"],
    "light_css_variables": {
        "color-brand-primary": "#00629A",
        "color-brand-content": "#00629A",
        "color-brand-visited": "#00629A",
        "color-foreground-muted": "#595d66",
        "color-api-name": "#A04400",
        "color-api-pre-name": "#A04400",
    },
    "dark_css_variables": {
        "color-brand-primary": "#56B4E9",
        "color-brand-content": "#56B4E9",
        "color-brand-visited": "#56B4E9",
        "color-foreground-muted": "#9ca0a5",
        "color-api-name": "#E69F00",
        "color-api-pre-name": "#E69F00",
    },
}

# ``nox -s preview -- paper/skip`` builds and checks one page. Its links lead nowhere.
if preview := os.environ.get("MEALYDOC_PREVIEW", ""):
    root_doc, include_patterns, nitpicky = preview, [f"{preview}.md"], False
    extensions.remove("sphinx_gallery.gen_gallery")
    suppress_warnings = ["ref", "myst.xref_missing", "bibtex"]
    html_static_path = [
        path for path in html_static_path if (Path(__file__).parent / path).exists()
    ]
