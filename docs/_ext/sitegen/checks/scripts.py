"""What must hold of each gallery script as it is written, above all that it agrees with the paper.

The scripts have no assertions, since readers change their inputs. Each function here has a script's
name, and gets the names that it left.
"""

import itertools
from fractions import Fraction
from types import SimpleNamespace as Script
from typing import Any

import numpy as np

import mealydoc as md
from mealydoc.paper import printed


def check(script: str, names: dict[str, Any]) -> None:
    if script not in globals():
        raise LookupError(f"the script {script} has no check in {__name__}")
    globals()[script](Script(**names))


def _codes(automata: Any) -> tuple[Any, ...]:
    return tuple(A.code for A in automata)


def _counts_are_the_papers(s: Script, states: int) -> None:
    for column, count in printed.COUNTS[states].items():
        assert getattr(s.found.counts, column) == count


def unbounded_system(s: Script) -> None:
    assert md.bbs() == s.A
    assert [(wave.balls, wave.speed) for wave in s.found.waves] == [(1, 1), (3, 3), (5, 5)]
    assert s.follows


def codes(s: Script) -> None:
    assert (s.A.code, s.A.transition, s.A.output) == printed.EXAMPLE_2_4
    assert md.bbs_c(2) == s.A
    assert (s.word, s.state, s.written) == ("11100", 0, "00111")


def properties(s: Script) -> None:
    assert md.bbs_c(2) == s.A
    assert not any(s.verdicts.values())
    A, closed = s.examples["transitive"], s.verdicts["transitive"].witness
    assert all(edge.target in closed for edge in A.edges() if edge.source in closed)
    A, (one, other) = s.examples["locally interacting"], s.verdicts["locally interacting"].witness
    assert A.code == (3, 2, 266, 19)
    assert md.vacuum_pair(A)[0]
    assert all(A.run(one + "0" * n)[0] != A.run(other + "0" * n)[0] for n in range(20))


def few_states(s: Script) -> None:
    assert _codes(md.all_automata(1)) == printed.ONE_STATE
    assert _codes(md.classify(1).transitive_and_preserving) == printed.ONE_STATE_SURVIVORS
    _counts_are_the_papers(s, 2)
    assert _codes(s.found.transitive_and_preserving) == printed.TWO_STATE_BOTH
    assert _codes(s.found.minimal) == printed.TWO_STATE_MINIMAL
    assert md.isomorphism(*s.found.minimal).states == (1, 0)
    assert s.found.classes == (s.A,) == (md.bbs_c(1),)


def three_states(s: Script) -> None:
    _counts_are_the_papers(s, 3)
    assert _codes(s.found.candidates) == printed.CANDIDATES
    assert all(A.code == printed.CODES[md.known_name(A)] for A in s.found.candidates)


def seven_types(s: Script) -> None:
    assert sorted(_codes(s.types)) == sorted(printed.SEVEN_TYPES)
    assert set(s.types.values()) == {6}
    assert len(s.merged) == 4


def skip_bijection(s: Script) -> None:
    assert tuple((word, *md.skip_coordinates(word)) for word in s.words) == printed.WORKED_WORDS
    for word in s.words:
        assert md.from_skip_coordinates(*md.skip_coordinates(word)) == word.rstrip("0")


def skip_waves(s: Script) -> None:
    assert (s.A.transition, s.A.output) == printed.SKIP_TABLES
    for k in range(1, 6):
        assert md.solitary_wave(s.A, "11" * k).speed == 1
        assert md.solitary_wave(s.A, "10" * k).speed == 2
    rows = zip(s.history, s.coordinates, strict=True)
    assert tuple((row.ljust(39, "0"), b, c) for row, (b, c) in rows) == printed.EXAMPLE_5_2
    assert s.linear
    boxes = list(s.history[0])
    for origin, landing in md.skip_moves(s.word):
        boxes[origin], boxes[landing] = "0", "1"
    assert "".join(boxes) == s.history[1]


def vacancy_solitons(s: Script) -> None:
    assert (s.A.transition, s.A.output) == printed.VACANCY_TABLES
    assert tuple(s.history) == printed.EXAMPLE_6_1
    after = s.history[1]
    assert all(after[start] + after[landing] == "01" for start, landing in md.vacancy_moves(s.word))
    assert sorted(wave.balls for wave in s.found.waves) == list(printed.EXAMPLE_6_1_SOLITONS)
    assert all(wave.speed == Fraction(wave.balls + 1, wave.balls) for wave in s.found.waves)


def factorization(s: Script) -> None:
    assert (s.word, tuple(s.factors), tuple(s.integers)) == printed.EXAMPLE_6_3
    assert md.mu_inverse(s.integers) == s.word
    assert all(md.bbs_v(2).run(factor)[0] == 0 for factor in s.factors)


def operators(s: Script) -> None:
    for i, j in itertools.product((0, 1), range(10)):
        assert md.operator_t(i, j) == (max(2 * i + j - 1, 0), min(1 - i, j))
        assert md.operator_u(i, j) == (i + j, min(1 - i, j))
    for n, m in itertools.product(range(10), repeat=2):
        assert md.auxiliary_variables([n + 1, m]) == [0, 1, 0]
        assert md.row_t([n + 1, m]) == [n, m + 1]
        assert md.row_u([n + 1, m]) == [n + 1, m + 1]
    assert [0, *s.by_lattice] == s.by_automaton


def lotka_volterra(s: Script) -> None:
    assert md.ulv_step(md.row_u(s.x), transposed=True) == md.row_u(md.row_t(s.x))
    assert tuple(s.history) == printed.EXAMPLE_6_1
    assert s.agreeing == s.steps
    assert md.ulv_step(md.gamma(s.bbs_word)) == md.gamma(md.ukdv_step(s.bbs_word))


def three_rules(s: Script) -> None:
    for A in s.automata:
        variables = np.array([md.action_angle(A, row) for row in md.spacetime(A, s.word, s.steps)])
        assert (variables[..., 0] == variables[0, :, 0]).all()
        assert not np.diff(variables[..., 1], n=2, axis=0).any()
        far = md.evolve(A, s.word, 100)
        assert md.positions_at(A, s.word, 100) == [i for i, box in enumerate(far) if box == "1"]


def young_diagrams(s: Script) -> None:
    for t in s.times:
        rows = md.rigged_configuration(s.history[t])
        assert rows == s.start.after(t, capacity=s.capacity)
        assert md.from_rigged_configuration(rows) == s.history[t]
        assert sum(box == ball + 1 for ball, box in md.matching_arcs(s.history[t])) == len(rows)


def exchange(s: Script) -> None:
    assert s.same
    speeds = sorted(1 + 1 / wave.speed for wave in s.there.outgoing)
    assert speeds == [wave.speed for wave in s.here.outgoing]


def soliton_gas(s: Script) -> None:
    assert np.flatnonzero(s.later).tolist() == s.predicted
    assert sorted(s.sizes.elements()) == sorted(md.rigged_configuration(s.later).shape)
    assert s.length == 200_000
    assert 20_000 < s.sizes.total() < 100_000


def census(s: Script) -> None:
    assert s.states == 8
    assert s.rows[2] == md.classify(3).counts
    assert s.paired == {row.states: row.single_vacuum for row in s.rows[:6]}


def elastic_and_inelastic(s: Script) -> None:
    assert [result.verdict for result in s.results] == ["elastic", "inelastic"]


def prove_five_states(s: Script) -> None:
    assert (s.A.n_states, s.proof.verdict, s.certificate.speeds) == (5, "elastic", (1, 3))
    outgoing = {wave.speed: wave.balls for wave in md.scatter(s.A, s.word).outgoing}
    assert all(s.certificate.count(row) == outgoing for row in s.history)


def coloured_collision(s: Script) -> None:
    assert [wave.word for wave in s.result.incoming] == ["22", "3321"]
    assert [wave.word for wave in s.result.outgoing] == ["31", "3222"]


def commuting_flows(s: Script) -> None:
    assert md.commute(s.A, s.B)
    assert s.ends[0] == s.ends[1]


def domain_wall(s: Script) -> None:
    for height, (left, right) in zip([*s.heights, 0], itertools.pairwise(s.edges), strict=True):
        blur = 0.25 if height else 0
        inside = (left + 0.25 < s.ratios) & (s.ratios < right - blur)
        assert abs(s.measured[inside].mean() - height) < 0.003


def gas_speeds(s: Script) -> None:
    assert len(s.speeds) == 3
    assert all(np.allclose(*pair, rtol=0.05) for pair in s.speeds.values())
    assert all(np.isclose(s.counted[n], s.exact_density(n), rtol=0.1) for n in (1, 2, 3))


def ring_recurrence(s: Script) -> None:
    assert [t for t, row in enumerate(s.history) if row == s.word] == [0, s.period]


def carrier_pass(s: Script) -> None:
    assert md.vacancy_moves(s.word) == [(1, 5), (8, 10)]
    assert md.evolve(s.A, s.word) == "00101100001"


def time_evolution(s: Script) -> None:
    assert s.result.elastic
    assert md.phase_shifts(s.A, 1, 2)[0] == md.phase_shifts(s.A, 1, 3)[0] == -2
    assert s.result.phase_shifts[0] == -4
