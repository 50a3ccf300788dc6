import os
import shutil
import subprocess
import sys
from pathlib import Path

import mealydoc as md

from strategies import EAGER


def test_kernels_run_when_no_cache_can_be_written(tmp_path):
    """Files stand where the cache folders would go, which stops even the superuser."""
    package = tmp_path / "mealydoc"
    shutil.copytree(Path(md.__file__).parent, package, ignore=shutil.ignore_patterns("__pycache__"))
    for marker in package.rglob("__init__.py"):
        marker.with_name("__pycache__").touch()
    blocked = str(package / "__pycache__")
    environment = os.environ | {"HOME": blocked, "XDG_CACHE_HOME": blocked, "NUMBA_CACHE_DIR": ""}
    script = "import mealydoc as md; print(md.__file__, len(md.evolve(md.bbs_c(2), '11', 900)))"
    done = subprocess.run(
        [sys.executable, "-c", EAGER + script],
        cwd=tmp_path,
        env=environment,
        capture_output=True,
        text=True,
    )
    assert (done.stdout, done.stderr) == (f"{package / '__init__.py'} 1802\n", "")
