"""The ``run`` directive: shows commands with what they print, and fails if one does."""

import shlex
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import ClassVar

from docutils import nodes
from docutils.parsers.rst import directives
from sphinx.util.docutils import SphinxDirective


class Run(SphinxDirective):
    """One ``mealydoc`` command a line. ``:with:`` names a file to put in their folder."""

    has_content = True
    option_spec: ClassVar = {"with": directives.path}

    def run(self) -> list[nodes.Node]:
        transcript = ""
        with tempfile.TemporaryDirectory() as folder:
            if "with" in self.options:
                source = Path(self.env.relfn2path(self.options["with"])[1])
                (Path(folder) / source.name).write_bytes(source.read_bytes())
            for line in self.content:
                command = [sys.executable, "-m", *shlex.split(line)]
                done = subprocess.run(command, cwd=folder, capture_output=True, encoding="utf-8")
                if done.returncode:
                    raise self.error(f"{line} failed: {done.stderr}")
                transcript += f"$ {line}\n{done.stdout}"
        return [nodes.literal_block(transcript, transcript, language="console")]
