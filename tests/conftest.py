import math
import os
import sys

import pytest
from hypothesis import HealthCheck, settings

from mealydoc._support import jit

os.environ["MPLBACKEND"] = "Agg"
jit.earn(math.inf)  # Kernels are compiled at once. test_numpy_alone.py runs their plain forms.

settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


@pytest.fixture(autouse=True)
def _close_figures():
    yield
    if "matplotlib.pyplot" in sys.modules:
        sys.modules["matplotlib.pyplot"].close("all")
