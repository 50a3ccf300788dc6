"""A folder with one file for the job and one for each finished shard.

Every file is written whole or not at all, and a shard has one file name, so a run can be killed
at any moment and nothing is counted twice.
"""

import hashlib
import json
from pathlib import Path
from typing import Any

from ...errors import FormatError, short_repr
from ..system import PathLike, as_path, write_atomically

FORMAT = "mealydoc-checkpoint"
VERSION = 1


class Checkpoint:
    """The finished shards of one job."""

    def __init__(self, folder: PathLike, job: dict[str, Any]) -> None:
        self.folder, self.job = as_path(folder), job
        try:
            self.folder.mkdir(parents=True, exist_ok=True)
        except OSError as error:
            raise FormatError(f"cannot use {folder} for checkpoints: {error.strerror}") from None
        manifest = self.folder / "job.json"
        if manifest.exists() and self._read(manifest) is None:
            raise FormatError(f"{manifest} is not a mealydoc checkpoint; choose another folder")
        self._shards = {}
        for path in self.folder.glob("shard-*.json"):
            # The manifest says whose folder it is. Under it, a shard that disagrees is damaged.
            record = self._read(path, strict=not manifest.exists()) or {}
            # A damaged shard is left out, and so computed again.
            if record.get("digest") == _digest(record.get("shard"), record.get("result")):
                self._shards[record["shard"]] = record["result"]
        if not manifest.exists():
            self._write(manifest)

    def finished(self) -> dict[int, Any]:
        """The results that were in the folder when it was opened, by shard."""
        return dict(self._shards)

    def store(self, shard: int, result: Any) -> None:
        """Keep one result."""
        path = self.folder / f"shard-{shard:05}.json"
        self._write(path, shard=shard, result=result, digest=_digest(shard, result))

    def _write(self, path: Path, **fields: Any) -> None:
        record = {"format": FORMAT, "version": VERSION, "job": self.job, **fields}
        write_atomically(path, json.dumps(record).encode())

    def _read(self, path: Path, strict: bool = True) -> dict[str, Any] | None:
        try:
            record = json.loads(path.read_bytes())
        except (ValueError, RecursionError):
            return None
        except OSError as error:
            raise FormatError(f"cannot read {path}: {error.strerror}") from None
        if not isinstance(record, dict) or record.get("format") != FORMAT:
            return None
        if not strict and (record.get("version"), record.get("job")) != (VERSION, self.job):
            return None
        if record.get("version") != VERSION:
            raise FormatError(
                f"{path} has checkpoint format version {short_repr(record.get('version'))}; "
                f"this release reads version {VERSION}"
            )
        if record.get("job") != self.job:
            raise FormatError(
                f"{self.folder} holds the checkpoint of another job, "
                f"{json.dumps(record.get('job'))}, not {json.dumps(self.job)}; "
                "choose another folder"
            )
        return record


def _digest(shard: object, result: object) -> str:
    return hashlib.sha256(json.dumps([shard, result], sort_keys=True).encode()).hexdigest()[:16]
