"""A user's script, which mypy reads and nothing runs. A line with an ignore must be an error."""

from fractions import Fraction
from typing import Literal, assert_type

import numpy as np
from numpy.typing import NDArray

import mealydoc as md

A = md.bbs_c(2)
array = np.zeros(3, np.uint8)
assert_type(A, md.Mealy)
assert_type(md.bbs_c(2, colours=3), md.Mealy | md.BoxBall)

# A word comes back as the same kind.
assert_type(md.evolve(A, "110"), str)
assert_type(md.evolve("BBS", [1, 1, 0], steps=2), list[int])
assert_type(md.evolve(A, ["1", "0"]), list[str])
assert_type(md.evolve(A, (1, 1, 0), periodic=True), tuple[int, ...])
assert_type(md.evolve(A, range(2)), list[int])
assert_type(md.evolve(A, (n % 2 for n in range(9))), list[int])
assert_type(md.evolve(A, array), NDArray[np.uint8])
assert_type(md.ukdv_step("110"), str)
assert_type(md.ukdv_step(array), NDArray[np.uint8])
assert_type(A.run("110"), tuple[int, str])
assert_type(A.run(iter([1, 0]), "q1"), tuple[int, list[int]])
assert_type(md.bbs().run((1, 0)), tuple[int, tuple[int, ...]])

assert_type(md.positions_at(A, "11", 5), list[int])
assert_type(md.positions_at(A, "11", 5, colours=True), list[tuple[int, int]])
assert_type(md.spacetime(A, "11").cells, NDArray[np.integer])
assert_type(md.scatter(A, "11").phase_shifts, tuple[Fraction, ...])
assert_type(md.scatter(A, "11").verdict, Literal["elastic", "inelastic", "undecided"])
assert_type(md.explain(A, "transitive").witness, frozenset[int] | None)
assert_type(md.explain(A, "locally interacting").witness, int | tuple[str, str] | None)


def own_function(automaton: md.AutomatonLike, word: md.Word, name: md.PropertyName) -> md.Word:
    return md.evolve(automaton, word) if md.explain(automaton, name) else word


own_function(A, "110", "minimal")
own_function("BBS-V(2)", [1, 1], "locally interacting")
own_function((3, 2, 104, 11), array, "particle-preserving")

own_function(104, "110", "minimal")  # type: ignore[arg-type]
own_function(A, {0, 1}, "minimal")  # type: ignore[arg-type]
own_function(A, "110", "minmal")  # type: ignore[arg-type]
md.explain(A, "minmal")  # type: ignore[call-overload]
md.evolve(A, 110)  # type: ignore[call-overload]
md.evolve(A, [1, 0]).upper()  # type: ignore[attr-defined]
print(md.evolv)  # type: ignore[attr-defined]
print(md.scatter(A, "11").verdict == "elastc")  # type: ignore[comparison-overlap]
