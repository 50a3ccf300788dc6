"""No text in our CSV is a formula, and guarded names read back."""

import csv
import io
import random
from fractions import Fraction

import pytest

import mealydoc as md

pytestmark = pytest.mark.filterwarnings("ignore::mealydoc.MealyWarning")

FORMULAS = ["=1+1", "+a", "-a", "-1+1", "@SUM(A1)", " =1", "\t=1", '=F("a",1)']
NAMES = [*FORMULAS, "'", "'a", "'=1+1", "''=1+1", "'state", "state", "-", "-1", "q"]


def machines():
    rng = random.Random(0)
    for _ in range(200):
        states, letters, outputs = (rng.sample(NAMES, 2) for _ in range(3))
        tables = [[1, 0], [0, 0]], [[0, 1], [1, 1]]
        yield md.Mealy(*tables, state_names=states, letters=letters, output_letters=outputs)


@pytest.mark.parametrize("text", FORMULAS)
def test_a_formula_is_guarded_in_cells_and_headings(text):
    written = md.Table([text], [[text]]).to_csv()
    assert list(csv.reader(io.StringIO(written))) == [[f"'{text}"]] * 2


def test_numbers_and_other_texts_stay_as_they_are():
    row = [-1, Fraction(-3, 2), -1e-9, "-2", "-", "'a", None, "a\rb"]
    assert md.Table("abcdefgh", [row]).to_csv().endswith('\n-1,-3/2,-1e-09,-2,-,\'a,,"a\rb"\n')


def test_guarded_names_read_back():
    for a in machines():
        assert md.transition_table(md.loads(md.dumps(a, "csv"))) == md.transition_table(a)


def test_files_without_guards_keep_their_apostrophes():
    """Earlier releases wrote each name as it is."""
    for a in machines():
        table, text = md.transition_table(a), io.StringIO()
        csv.writer(text, lineterminator="\n").writerows([table.columns, *table.rows])
        assert md.transition_table(md.loads(text.getvalue())) == table


def test_guards_come_off_after_a_spreadsheet_saved_with_semicolons():
    a = md.Mealy([[1, 0], [0, 0]], [[0, 1], [1, 1]], state_names=["=1+1", "'a"])
    assert md.loads(md.dumps(a, "csv").replace(",", ";")).state_names == a.state_names
