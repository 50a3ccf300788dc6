"""The ``run`` directive: shows commands with what they print, and fails if one does.

Lines that start with ``#>`` are what the commands must print, as in a cell.
"""

import shlex
import shutil
import subprocess
import sys
import tempfile
from typing import ClassVar

from docutils import nodes
from docutils.parsers.rst import directives
from sphinx.util.docutils import SphinxDirective

from ..checks.prose import mismatch, without_expected


class Run(SphinxDirective):
    """One ``mealydoc`` command a line. ``:with:`` names a file to put in their folder."""

    has_content = True
    option_spec: ClassVar = {"with": directives.path}

    def run(self) -> list[nodes.Node]:
        source, transcript, printed = "\n".join(self.content), "", ""
        with tempfile.TemporaryDirectory() as folder:
            if "with" in self.options:
                shutil.copy(self.env.relfn2path(self.options["with"])[1], folder)
            for line in without_expected(source).splitlines():
                command = [sys.executable, "-m", *shlex.split(line)]
                done = subprocess.run(command, cwd=folder, capture_output=True, encoding="utf-8")
                if done.returncode:
                    raise self.error(f"{line} failed: {done.stderr}")
                transcript += f"$ {line}\n{done.stdout}"
                printed += done.stdout
        if fault := mismatch(source, printed):
            raise self.error(fault)
        return [nodes.literal_block(transcript, transcript, language="console")]
