"""Captions. A cell that draws has a line that starts with ``#:``, or the build fails.

A caption that begins "Figure 3." is the paper's figure, and gets the label ``figure-3``.
"""

import re

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.util import logging

from ..rendering.markup import has_class

LOGGER = logging.getLogger(__name__)
CAPTION = re.compile(r"^#: (.*)\n?", re.MULTILINE)


def add_captions(app: Sphinx, tree: nodes.document) -> None:
    for cell in list(tree.findall(lambda node: has_class(node, "cell"))):
        text = ""
        for block in cell.findall(nodes.literal_block):
            if found := CAPTION.findall(block.rawsource):
                text, block.rawsource = " ".join(found), CAPTION.sub("", block.rawsource).strip()
                block[:] = [nodes.Text(block.rawsource)]
        pictures = [raw for raw in cell.findall(nodes.raw) if 'class="picture"' in raw.astext()]
        if bool(text) != bool(pictures):
            LOGGER.error("a picture and a `#:` caption go together", location=cell)
        elif pictures:
            figure = nodes.figure()
            pictures[0].replace_self(figure)
            for picture in pictures[1:]:
                picture.parent.remove(picture)
            figure += [*pictures, _caption(app, figure, text)]
            tree.set_id(figure)


def _caption(app: Sphinx, figure: nodes.figure, text: str) -> nodes.caption:
    if not (numbered := re.match(r"Figure (\d)\.", text)):
        return nodes.caption(text, text)
    label, page, domain = f"figure-{numbered[1]}", app.env.docname, app.env.get_domain("std")
    figure["ids"].append(label)
    domain.labels[label], domain.anonlabels[label] = (page, label, numbered[0][:-1]), (page, label)
    return nodes.caption(
        text, "", nodes.strong(text=numbered[0]), nodes.Text(text[numbered.end() :])
    )
