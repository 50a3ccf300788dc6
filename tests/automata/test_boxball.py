"""Carriers without a table, against a carrier that is a list of balls."""

import itertools
import pickle
import random
import typing

import numpy as np
import pytest

import mealydoc as md
from mealydoc.automata import boxball

import textbook
from strategies import sage

KINDS = [{}, {"colours": 2}, {"colours": 3}, {"box": 2}, {"box": 3}]
BOUNDED = [md.BoxBall(k, **kind) for k in (1, 2, 3) for kind in KINDS]
UNBOUNDED = [md.bbs(**kind) for kind in KINDS]


def loads(system):
    """Each with its largest ball first, and of up to 5 balls if the carrier is unbounded.

    They are ordered by the number of balls, then by the number above colour 1, and so on.
    """
    colours = range(1, system.colours + 1)
    found = [
        balls[::-1]
        for size in range((system.capacity or 5) + 1)
        for balls in itertools.combinations_with_replacement(colours, size)
    ]
    return sorted(found, key=lambda balls: [sum(ball >= c for ball in balls) for c in colours])


def meet(system, balls, letter):
    """The load after one box, and what is left in the box."""
    room = (system.capacity or 99) - len(balls)
    if system.colours == 1:
        taken, dropped = min(letter, room), min(len(balls), system.box - letter)
        return (1,) * (len(balls) + taken - dropped), letter - taken + dropped
    held = [*balls, *[0] * room]
    put = max([ball for ball in held if ball < letter] or held)
    held[held.index(put)] = letter
    return tuple(sorted(filter(None, held), reverse=True)), put


@pytest.mark.parametrize("system", BOUNDED + UNBOUNDED, ids=str)
def test_every_move_and_the_numbers_of_the_states(system):
    states = loads(system)
    phi, psi = boxball.LazyTable(system, 0), boxball.LazyTable(system, 1)
    for state, balls in enumerate(states):
        counts = [balls.count(colour) for colour in range(1, system.colours + 1)]
        load = [(system.capacity or boxball.ENDLESS) - len(balls), *counts]
        assert (boxball.load_of(system, state), boxball.state_of(load)) == (load, state)
        for letter in range(len(system.letters)):
            after, written = meet(system, balls, letter)
            if after in states:
                assert system.run([letter], state) == (states.index(after), [written])
                assert (phi[state][letter], psi[state][letter]) == (states.index(after), written)
    assert list(phi) == list(range(len(states)))


@pytest.mark.parametrize("system", BOUNDED, ids=str)
def test_the_table_is_the_rule(system):
    table, rng = boxball.table(system), random.Random(0)
    assert (table.n_states, table.letters) == (len(loads(system)), system.letters)
    word = "".join(rng.choices(system.letters, k=40))
    assert system.run(word) == table.run(word)
    assert system.run(iter(word)) == table.run(list(word))
    for state in range(table.n_states):
        assert system.run(word, state) == table.run(word, state)
        assert boxball.state_name(system, state) == boxball.state_name(table, state)
    for beyond in table.n_states, table.n_states + 1, 10**30:
        with pytest.raises(md.MealyError, match=f"has no state {beyond}"):
            system.run(word, beyond)


@pytest.mark.parametrize("system", BOUNDED + UNBOUNDED, ids=str)
def test_the_backward_rows_undo_a_pass_from_the_right(system):
    rng = random.Random(1)
    word = rng.choices(range(len(system.letters)), k=30) + [0] * 60
    phi, psi = (boxball.LazyTable(system, part, backward=True) for part in (0, 1))
    state, undone = 0, []
    for letter in reversed(system.run(word)[1]):
        undone.append(psi[state][letter])
        state = phi[state][letter]
    assert (state, undone[::-1]) == (0, word)


def test_steps_against_sagemath():
    for name, key in ("coloured", "colours"), ("boxes", "box"):
        for case in sage(name):
            system, word = md.BoxBall(case["capacity"], **{key: case[key]}), case["word"]
            for _ in range(case["steps"]):
                word = system.run(word + "0" * len(word) * case[key])[1].rstrip("0")
            assert word == case["result"]


def test_a_pass_counts_the_boxes_at_which_it_held_no_smaller_letter():
    load, written = [2, 0, 0], [None] * 7
    assert boxball.carry_colours([2, 1, 1, 0, 2, 0, 0], load, written) == 4
    assert (load, written) == ([2, 0, 0], [0, 0, 2, 1, 1, 2, 0])


def test_a_ring_without_a_table_is_the_ring_with_one():
    rng, outcomes = random.Random(1), set()
    for _ in range(150):
        n, k = rng.randint(2, 4), rng.randint(1, 4)
        word = tuple(rng.choices([0, 0, *range(n + 1)], k=rng.randint(1, 10)))
        options = textbook.ring_words(md.bbs_c(k, colours=n), word)
        outcomes.add(min(len(options), 2))
        if len(options) == 1:
            assert {md.evolve(md.BoxBall(k, n), word, periodic=True)} == options
        else:
            with pytest.raises(md.EvolutionError, match="ambiguous" if options else "undefined"):
                md.evolve(md.BoxBall(k, n), word, periodic=True)
    assert outcomes >= {0, 1}


def test_a_large_coloured_carrier_needs_no_table():
    a = md.read_automaton("BBS-C(40, colours=9)")
    assert md.evolve(a, "987654321", 2) == "0" * 18 + "987654321"
    assert md.is_bijective(a)
    assert md.scatter(a, "9876000031").elastic
    with pytest.raises(md.LimitError):
        md.dumps(a, "json")


def test_names_of_states():
    assert boxball.table(md.BoxBall(2, 2)).state_names == ("0", "1", "2", "11", "21", "22")
    assert boxball.table(md.BoxBall(2, box=2)).state_names == ("q0", "q1", "q2")
    for colours, name in (9, "91"), (10, "10 1"):
        system = md.bbs(colours=colours)
        assert boxball.state_name(system, system.run([colours, 1])[0]) == name


def test_what_the_rest_of_the_library_asks_of_a_carrier():
    assert [boxball.states_for(md.bbs(), balls) for balls in (0, 1, 7)] == [2, 2, 8]
    assert boxball.states_for(md.bbs_c(2), 7) == 3
    assert (boxball.code_of(md.bbs_c(2)), boxball.code_of(md.bbs())) == ((3, 2, 104, 11), None)
    weights = [boxball.letter_weights(system) for system in UNBOUNDED]
    assert weights == [(0, 1), (0, 1, 1), (0, 1, 1, 1), (0, 1, 2), (0, 1, 2, 3)]
    for endless in md.bbs(), md.BoxBall(10**5):
        with pytest.raises(md.LimitError, match="number of states"):
            boxball.table(endless)


@pytest.mark.parametrize(
    ("system", "text", "code"),
    [
        (md.BoxBall(), "BBS", "bbs()"),
        (md.BoxBall(1), "BBS-C(1)", "bbs_c(1)"),
        (md.BoxBall(box=2), "BBS(box=2)", "bbs(box=2)"),
        (md.BoxBall(3, 2), "BBS-C(3, colours=2)", "bbs_c(3, colours=2)"),
    ],
)
def test_how_it_prints(system, text, code):
    assert (str(system), repr(system)) == (text, code)


def test_it_is_a_value():
    systems = BOUNDED + UNBOUNDED
    assert [systems.index(pickle.loads(pickle.dumps(s))) for s in systems] == [*range(len(systems))]
    assert len(set(map(hash, systems))) == len(systems)
    assert {md.bbs(): "found"}[md.BoxBall()] == "found"
    assert md.BoxBall() != (None, 1, 1)
    assert md.prove(md.BoxBall()).verdict == "elastic"
    for given in (np.uint8(255), np.int64(2), 1.0), (2.0, 1.0, np.uint8(255)):
        assert [type(number) for number in vars(md.BoxBall(*given)).values()] == [int] * 3


def test_the_largest_carriers_work():
    assert md.BoxBall(boxball.ENDLESS).run("1100") == (0, "0011")
    assert md.BoxBall(1, box=9999).run([9999, 0]) == (0, [9998, 1])
    assert md.known_name(md.dual(md.bbs_c(150))) == "BBS-C(1, box=150)"


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: md.BoxBall(0), "^capacity must be at least 1, not 0"),
        (lambda: md.BoxBall(-1), "^capacity must be at least 1, not -1"),
        (lambda: md.BoxBall(2.5), "^capacity must be a whole number"),
        (lambda: md.BoxBall("2"), "^capacity must be a whole number"),
        (lambda: md.BoxBall(2**63), "^capacity is .* past the limit"),
        (lambda: md.BoxBall(colours=0), "^colours must be at least 1"),
        (lambda: md.BoxBall(colours=None), "^colours must be a whole number"),
        (lambda: md.BoxBall(box=10_000), "^box is 10000, past the limit"),
        (lambda: md.BoxBall(2, 2, 2), "not both"),
        (lambda: md.UnboundedBBS(3), "capacity None, not 3"),
        (lambda: md.UnboundedBBS(box=0), "^box must be at least 1"),
        (lambda: md.bbs().run("1", -1), "^the state must be at least 0"),
        (lambda: md.bbs().run("2"), "not in the alphabet"),
    ],
)
def test_bad_input_names_the_cause(make, message):
    with pytest.raises(md.MealyError, match=message):
        make()


@pytest.mark.parametrize("system", [md.BoxBall(3), md.BoxBall(4, 3), md.BoxBall(5, box=2)], ids=str)
def test_a_rule_has_the_sizes_of_its_table(system):
    for name in "n_states", "n_letters", "output_letters", "has_one_alphabet":
        assert getattr(system, name) == getattr(boxball.table(system), name)


@pytest.mark.parametrize("system", [md.bbs(), md.bbs_c(50, colours=9)], ids=str)
def test_a_rule_answers_what_a_table_does_or_says_why_not(system):
    no_queries = "_", "from_", "xǁ"  # The last are mutmut's copies of methods.
    names = [name for name in dir(md.bbs_c(1)) if not name.startswith(no_queries)]
    lacking = [name for name in names if not hasattr(system, name)]
    assert ("n_states" in lacking) == (system.capacity is None)
    assert "transition" in lacking
    for name in lacking:
        cause = "infinitely many states" if name == "n_states" else f"no table, .* no .{name}"
        with pytest.raises(md.MealyError, match=cause):
            getattr(system, name)
    with pytest.raises(AttributeError, match="has no attribute 'n_sates'"):
        _ = system.n_sates


def test_bbs_c_is_declared_to_return_what_it_does():
    declared = typing.get_type_hints(md.bbs_c)["return"]
    assert isinstance(md.bbs_c(2), declared)
    assert isinstance(md.bbs_c(50, colours=9), declared)
