import itertools
import re

import numpy as np
import pytest

import mealydoc as md
from mealydoc.automata import words

from strategies import ROOT

COPY = md.Mealy([[0, 0]], [[0, 1]])


@pytest.mark.parametrize(
    "typed",
    [
        "1100",
        "1 1 0 0",
        "1,1,0,0",
        "11..",
        "1100...",
        "1100…",
        "1100 ⋯\n",
        r"1100\cdots",
        "1 1 0 0 . . .",
        "11\n00\n",
        "[1, 1, 0, 0]",
        "(1,1,0,0)",
        "array([1, 1, 0, 0], dtype=uint8)",
        "[1. 1. 0. 0.]",
        "[1.0, 1.0, 0.0, 0.0]",
        "1.0,1.0,0.0,0.0",
        "1. 1. 0. 0.",
        "(1.00, 1, 0, 0.0)",
        "1.000e+00\n1.000e+00\n0.000e+00\n0.000e+00\n",
        "..., 1.0, 1.0, 0.0, 0.0, ...",
        "…1.0 1.0 0.0 0.0…",
        "...1100...",
        ". . . 1 1 0 0",
        "⋯11..",
        r"$\cdots 1100 \cdots$",
        r"0^\infty 1^2 0^2 0^\infty",
        "['1', '1', '0', '0']",
        '"1100"',
        "t= 3: 1100",
        "1^2 0^2",
        "$1^{2}0^{2}0^\\infty$",
        "(1)^2 00",
        "1²0²",
        r"1\,1\,0\,0",
        r"1\ 1\ 0\ 0",
        r"\( 1 \ 1 \ 0 \ 0 \)",
        r"\[1\;1\:0\!0 \ldots\]",
        r"$$1~1\quad0\qquad 0$$",
        r"\(1^{2}\ 0^2\cdots\)",
        r"$\mathtt{11}\thinspace\text{00}$",
        "11 \\\\\n00",
        "●●○○",
        "■■□□",
        "\uff11\uff11\uff10\uff10",
    ],
)
def test_forms_that_people_type(typed):
    assert COPY.run(typed)[1] == "1100"


def test_last_dots_are_boxes_when_dots_stand_for_boxes():
    assert COPY.run("1.1...")[1] == "101000"
    assert COPY.run("1...")[1] == "1000"


@pytest.mark.parametrize(
    ("typed", "word"),
    [("...11...", "00011000"), ("...1.01", "0001001"), ("1. 1.1", "10101"), ("10. 10.", "100100")],
)
def test_other_dots_are_boxes_too(typed, word):
    assert COPY.run(typed)[1] == word


def test_floats_and_first_dots_in_other_alphabets():
    assert md.Mealy([[0] * 12], [range(12)]).run("11.0, 0.0, 1.0e+01")[1] == "11 0 10"
    assert md.Mealy([[0, 0]], [[0, 1]], letters="ab").run("...abba...")[1] == "abba"


@pytest.mark.parametrize("dtype", [bool, np.uint8, np.int8, np.int64, float])
def test_an_array_keeps_its_type(dtype):
    result = md.evolve(md.bbs_c(2), np.array([1, 1], dtype))
    assert result.dtype == dtype
    assert result.tolist() == [0, 0, 1, 1]


def test_other_kinds_come_back_as_they_went_in():
    assert md.evolve(md.bbs_c(1), (1,)) == (0, 1)
    assert md.evolve(md.bbs_c(1), ["1"]) == ["0", "1"]
    assert md.evolve(md.bbs_c(1), (s for s in ["1"])) == ["0", "1"]
    assert md.evolve(md.bbs_c(1), map(float, "1")) == [0, 1]
    assert md.evolve(md.bbs_c(1), []) == []
    assert md.evolve(md.bbs_c(1), "") == ""


def test_a_standard_library_array_is_read_by_value():
    import array

    assert COPY.run(array.array("i", [1, 0, 1]))[1] == [1, 0, 1]


def test_names_of_several_characters():
    a = md.Mealy([[0, 0]], [[1, 0]], letters=["f(a,b)", "go"], output_letters=["x", "yy"])
    assert a.run("f(a,b), go f(a,b)")[1] == "yy x yy"
    twelve = md.Mealy([[0] * 12], [range(12)])
    assert twelve.run("11, 1 0")[1] == "11 1 0"


@pytest.mark.parametrize(
    ("word", "message"),
    [
        ("0102", "'2' at position 3"),
        ("01x", "'x' at position 2"),
        ([0, 1, 256], "256 at position 2"),
        ([0, -1], "-1 at position 1"),
        ([0, 0.5], "0.5 at position 1"),
        (np.array([0, 257]), "257 at position 1"),
        (np.array([0, -1], np.int8), "-1 at position 1"),
        (np.zeros((2, 2, 2), int), "one-dimensional"),
        (np.array([0, 0.5]), "0.5 at position 1"),
        (np.array([np.nan]), "nan at position 0"),
        ("0.0, 0.5, 1.0", "'0.5' is not a letter"),
        ("[10. 1.]", "'10.' is not a letter"),
        ("1^30^5", "two readings"),
        ("1^999999999999", "limit"),
        ("[1 0 1 ... 0 0 1]", "shortened"),
        (itertools.repeat(0), "limit"),
        ({0, 1}, "a word is a string"),
        (101, "a word is a string"),
        (None, "a word is a string"),
    ],
)
def test_bad_letters_are_placed(word, message):
    with pytest.raises(md.MealyError, match=message):
        md.evolve(md.bbs_c(2), word)


def test_the_examples_on_the_formats_page():
    page = (ROOT / "docs/reference/formats.md").read_text(encoding="utf-8")
    table = page.partition("all `11100100`:")[2].partition("A last")[0]
    assert {COPY.run(typed)[1] for typed in re.findall("`(.*?)`", table)} == {"11100100"}


def test_tex_around_letters_that_are_no_digits():
    assert md.Mealy([[0, 0]], [[1, 0]], letters=["go", "stop"]).run(r"\(go\ stop\)")[1] == "stop go"
    assert md.Mealy([[0, 0]], [[1, 0]], letters="ab").run(r"$a\,b~b$")[1] == "baa"
    assert md.Mealy([[0, 0]], [[1, 0]], letters="$~").run("$~$")[1] == "~$~"
    assert md.Mealy([[0, 0]], [[1, 0]], letters="\\,").run("\\,")[1] == ",\\"


def test_nested_powers_and_marks_that_are_letters():
    assert COPY.run("(1^2 0)^2 1¹")[1] == "1101101"
    assert md.Mealy([[0, 0]], [[1, 0]], letters="●○").run("●○○")[1] == "○●●"


@pytest.mark.parametrize("rows", [0, 1, 63, 64, 65, 200])
def test_a_table_keeps_its_columns_up_to_the_last_ball_in_any_row(rows):
    table = np.zeros((rows, 12), np.uint8)[:, :9]
    assert words.trimmed(table).shape == (rows, 0)
    for row in range(rows):
        table[:] = 0
        table[row, row % 9] = 2
        assert words.trimmed(table).shape == (rows, row % 9 + 1)
