"""The index of the paper finds where an item is explained, or the build fails."""

import io

import pytest
from sitegen.pages import paper_index
from sphinx.application import Sphinx
from sphinx.util.docutils import docutils_namespace

CONF = """
from sitegen.pages.paper_index import label_places
extensions = ["myst_parser"]
def setup(app):
    app.connect("doctree-read", label_places)
"""
CHAPTER = """# Chapter

## 3.1 Properties

```{admonition} Definitions 3.4 and 3.5
:class: paper
Unlike Lemma 3.2.
```
"""


@pytest.mark.parametrize(
    ("title", "found"),
    [
        ("Figures 5 and 6", ["Figure 5", "Figure 6"]),
        ("Theorem 6.5 and Corollary 6.6", ["Theorem 6.5", "Corollary 6.6"]),
        ("Definition 3.10: as in Example 6.1", ["Definition 3.10"]),
        ("The carrier of BBS-S(2)", []),
    ],
)
def test_a_title_names_its_items(title, found):
    assert paper_index.named(title) == found


def test_an_item_without_an_explanation_is_a_warning(tmp_path):
    links = (paper_index.explanation(i, i) for i in ("Section 3.1", "Definition 3.5", "Lemma 3.2"))
    index = f"# Index\n\n{' '.join(links)}\n\n```{{toctree}}\npaper/chapter\n```\n"
    (tmp_path / "paper").mkdir()
    for name, text in {"conf.py": CONF, "index.md": index, "paper/chapter.md": CHAPTER}.items():
        (tmp_path / name).write_text(text, encoding="utf-8")
    folders, log = [tmp_path, tmp_path, tmp_path / "out", tmp_path / "trees"], io.StringIO()
    with docutils_namespace():
        Sphinx(*folders, "dummy", status=None, warning=log).build()
    (warning,) = log.getvalue().splitlines()
    assert "undefined label: 'lemma-3-2'" in warning
