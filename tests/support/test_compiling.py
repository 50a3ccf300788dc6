"""Kernels are compiled only when that pays, and do without what numba may change."""

import os
import subprocess
import sys

import pytest

from strategies import EAGER, ROOT

JOBS = """
import numpy as np
word = (np.random.default_rng(0).random(300_000) < 0.3).astype(np.uint8)
print(md.evolve("BBS", word, 3).nonzero()[0].sum(), md.survey("BBS-S(2)", 8))
"""


def printed(script, cache, before=""):
    code = f"{before}\nimport sys, mealydoc as md\nfrom mealydoc._support import jit\n{script}"
    variables = os.environ | {"NUMBA_CACHE_DIR": str(cache)}
    command = [sys.executable, "-W", "error", "-c", code]
    done = subprocess.run(command, cwd=ROOT, env=variables, capture_output=True, text=True)
    assert (done.returncode, done.stderr) == (0, "")
    return done.stdout


def test_small_jobs_do_not_load_numba(tmp_path):
    script = """
jit.earn = lambda seconds: None  # However slow this machine is
md.evolve("BBS", "1101" * 10, 200), md.spacetime("BBS-V(2)", "1101" * 500, 200)
md.evolve("BBS-V(2)", "1100100", 10**9, periodic=True), md.prove("BBS-V(2)"), md.census(6)
print("numba" in sys.modules, "llvmlite.binding" in sys.modules)
"""
    assert printed(script, tmp_path) == "False False\n"


def test_a_kernel_is_compiled_when_the_work_covers_its_price_which_a_cache_lowers(tmp_path):
    script = """
from mealydoc.classification._survey_kernel import sieve
print(price := jit.price(sieve))
assert not jit.expect(0.9 * price, sieve)
jit.earn(0.5 * price / jit.SHARE)
assert not jit.expect(0.4 * price, sieve)
assert jit.expect(0.6 * price, sieve) and jit.price(sieve) == 0
md.survey("BBS-S(2)", 8)
"""
    empty, warm = (float(printed(script, tmp_path)) for _ in range(2))
    assert empty > warm + 1


def test_plain_work_leads_to_compiling_in_the_middle_of_a_call(tmp_path):
    script = """
jit.LOADING = jit.COMPILING = 1e-6
print(md.survey("4,2,6711,27", 13).witness, "numba" in sys.modules)
"""
    assert printed(script, tmp_path) == "1001010100111 True\n"


@pytest.mark.parametrize(
    "change",
    [
        "import numba; numba.njit(lambda: 0)(); del numba.core.caching.FunctionCache",
        "import numba.core.caching as c; c.FunctionCache.__init__ = lambda self, a, b: None",
        "import numba; numba.njit(lambda: 0)(); del numba.core.cpu.CPUTargetOptions",
        "import sys; sys.modules['numba.core'] = sys.modules['llvmlite.binding'] = None",
    ],
    ids=["no cache class", "another cache class", "no option", "numba does not load"],
)
def test_a_changed_numba_gives_the_same(change, tmp_path):
    plain = printed(JOBS, tmp_path, before="import sys; sys.modules['numba'] = None")
    script = f"{EAGER}{JOBS}print(jit.is_enabled())"
    assert printed(script, tmp_path, change) == f"{plain}{'sys.modules' not in change}\n"


def test_ctrl_c_in_a_finalizer_is_not_lost():
    script = """if True:
        import time
        from mealydoc._support import jit

        class Failing:
            def __init__(self, error):
                self.error = error
            def __del__(self):
                raise self.error

        jit.loads("llvmlite")
        Failing(ValueError("still reported"))
        try:
            Failing(KeyboardInterrupt())
            for _ in range(500):
                time.sleep(0.01)
        except KeyboardInterrupt:
            print("interrupted")
    """
    listen = "import signal; signal.signal(signal.SIGINT, signal.default_int_handler)"
    command = [sys.executable, "-c", f"{listen}\n{script}"]
    run = subprocess.run(command, capture_output=True, text=True)
    assert run.stdout == "interrupted\n"
    assert "still reported" in run.stderr
