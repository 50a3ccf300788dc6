"""Results that need more than the 32 bits of NumPy's default integer in a browser."""

import json

import mealydoc as md
from mealydoc.proofs.observer_learning import Teacher

results = json.dumps(
    [
        [md.positions_at(A, "1001100000111110", 10**18) for A in md.candidates(3)],
        md.positions_at(md.bbs(colours=3), "3321000000022", 10**18),
        md.evolve(md.bbs(colours=2), "2100" * 300, 3),
        md.evolve(md.bbs(colours=3), "32100020", 5, periodic=True),
        md.ring_period(md.bbs(), "".join("1" * n + "0" * (n + 9) for n in range(1, 21))),
        Teacher(md.bbs_c(2), lambda: None).counts(["10" * 20 + "1100" * 20])[0, :2].tolist(),
        str(md.survey(md.Mealy.from_code(4, 2, 4854, 39), 8)),
        repr(md.census(5)),
    ]
)
