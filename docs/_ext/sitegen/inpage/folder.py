"""The files that cells write."""

import os
import shutil
from collections.abc import Iterator
from pathlib import Path

#: The contents of each file, and None for each folder
Files = dict[Path, bytes | None]


class Folder:
    """All that lies under some roots, except hidden names, which packages use for their caches."""

    def __init__(self, roots: list[Path]) -> None:
        self.roots = roots
        self.files: Files = {}

    def look(self) -> dict[Path, bytes]:
        """Bring ``files`` up to date, and return those that were written since the last look."""
        known, written = self.files, {}
        self.files = {}
        for path in self._paths():
            if path.is_dir():
                self.files[path] = None
            elif path in known and path.stat().st_mtime == 0:
                self.files[path] = known[path]
            else:
                self.files[path] = written[path] = path.read_bytes()
                os.utime(path, (0, 0))  # The next write shows, even if it has the same bytes.
        return written

    def restore(self, files: Files) -> None:
        """Make the folder what it was when it held these."""
        self.look()
        for path, data in self.files.items():
            if path not in files or files[path] != data:
                if data is None:
                    shutil.rmtree(path, ignore_errors=True)
                else:
                    path.unlink(missing_ok=True)
        for path, data in files.items():
            if data is None:
                path.mkdir(exist_ok=True)
            elif not path.exists():
                path.write_bytes(data)
        self.look()

    def _paths(self) -> Iterator[Path]:
        """Each folder comes before what it holds."""
        for root in self.roots:
            for path in sorted(root.rglob("*")):
                hidden = any(part.startswith(".") for part in path.relative_to(root).parts)
                if not hidden and not path.is_symlink():
                    yield path
