"""What the library needs from the operating system: cores and safe writes."""

import os
import shutil
import uuid
from pathlib import Path

from .errors import FormatError, MealyError, shown

PathLike = str | os.PathLike[str]


def cores() -> int:
    """The number of cores that this process may use."""
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def as_path(path: PathLike) -> Path:
    """``path`` as a Path, with ``~`` expanded."""
    if not isinstance(path, str | os.PathLike) or "\0" in os.fspath(path):
        raise MealyError(f"expected a path, not {shown(path)}")
    return Path(os.path.expanduser(path))


def write_atomically(path: PathLike, data: bytes) -> None:
    """Replace the file at ``path`` in one step, so that a failure leaves the old one whole."""
    target = Path(os.path.realpath(as_path(path)))
    draft = target.parent / f".{uuid.uuid4().hex}.tmp"
    try:
        if target.exists() and not (target.is_file() and os.access(target, os.W_OK)):
            raise FormatError(f"cannot write {path}: it is not a writable file")
        try:
            with draft.open("xb") as file:
                file.write(data)
                file.flush()
                os.fsync(file.fileno())
            if target.exists():
                shutil.copymode(target, draft)
            draft.replace(target)
        finally:
            draft.unlink(missing_ok=True)
    except OSError as error:
        raise FormatError(f"cannot write {path}: {error.strerror or error}") from None
