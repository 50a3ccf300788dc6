"""Tables in the types of pandas and of JSON."""

import io
import json
import warnings
from fractions import Fraction

import numpy as np
import pandas
import pytest
from matplotlib.figure import Figure
from test_tables import RESULTS, SPEEDS

import mealydoc as md

AWKWARD = md.Table(
    ["a", "a", "a.1", "mixed", "nothing", "huge"],
    [
        (np.True_, np.uint8(1), np.float32(0.5), 1, None, 2**70),
        (None, None, float("inf"), "01", None, 1),
    ],
)
SOURCES = [*(source for source, *_ in RESULTS), "SPEEDS", "AWKWARD"]


def column(*cells):
    return md.Table(["x"], [[cell] for cell in cells]).to_pandas().x


def test_automata_are_filtered_sorted_and_grouped_by_their_codes():
    proofs = md.prove_class(3)
    frame = md.Table.of(proofs).to_pandas()
    assert frame[frame.automaton == "MA-[3,2,146,7]"].name.tolist() == ["BBS-V(2)"]
    codes = sorted(str(proof.automaton) for proof in proofs)
    assert frame.sort_values("automaton").automaton.tolist() == codes
    assert frame.groupby("automaton").size().to_dict() == dict.fromkeys(codes, 1)


def test_speeds_are_plotted_and_words_keep_their_zeros():
    frame = SPEEDS.to_pandas()
    assert frame.word.tolist() == ["011", "1"]
    assert list(map(str, frame.dtypes))[1:] == ["float64", "Int64", "bool"]
    (line,) = frame.plot(y="speed", ax=Figure().add_subplot()).lines
    assert line.get_ydata().tolist() == [1.5, 2]


@pytest.mark.parametrize("source", SOURCES)
def test_every_column_sorts_and_groups(source):
    table = md.Table.of(eval(source))
    frame = table.to_pandas()
    assert frame.shape == (len(table), len(table.columns))
    for name in frame:
        assert len(frame.sort_values(name)) == len(table)
        assert frame.groupby(name).size().sum() == frame[name].count()


@pytest.mark.parametrize("source", SOURCES)
def test_parquet_reads_back(source):
    pytest.importorskip("pyarrow")
    frame = md.Table.of(eval(source)).to_pandas()
    pandas.testing.assert_frame_equal(pandas.read_parquet(io.BytesIO(frame.to_parquet())), frame)


@pytest.mark.parametrize("source", SOURCES)
def test_json_reads_back(source):
    records = md.Table.of(eval(source)).records(plain=True)
    assert json.loads(json.dumps(records, allow_nan=False)) == records


def test_plain_records_are_exact():
    assert json.dumps(SPEEDS.records(plain=True)) == (
        '[{"word": "011", "speed": "3/2", "shift": null, "free": true}, '
        '{"word": "1", "speed": "2", "shift": -2, "free": false}]'
    )
    assert AWKWARD.records(plain=True)[0] == {
        "a": True, "a.2": 1, "a.1": 0.5, "mixed": 1, "nothing": None, "huge": 2**70,
    }  # fmt: skip
    edge = md.Table(["x"], [[10**4300 - 1], [-(10**4300)]]).records(plain=True)
    assert json.loads(json.dumps(edge)) == [{"x": 10**4300 - 1}, {"x": "-1" + "0" * 4300}]


def test_the_exact_objects_stay_where_they_were():
    table = md.Table(["automaton", "speed"], [[md.bbs_c(1), Fraction(1, 3)]])
    assert table.records() == [{"automaton": md.bbs_c(1), "speed": Fraction(1, 3)}]
    assert pandas.DataFrame(table).to_numpy().tolist() == [[md.bbs_c(1), Fraction(1, 3)]]


def test_no_digit_of_a_whole_number_is_lost_in_silence():
    with warnings.catch_warnings(action="error"):
        assert column(2**63 - 1, None, -(2**63)).dropna().tolist() == [2**63 - 1, -(2**63)]
        assert column(2**63, Fraction(1, 3)).tolist() == [2**63, 1 / 3]
    for cells in (2**63 + 1, 1), (2**53 + 1, Fraction(1, 2)):
        with pytest.warns(md.MealyWarning, match="'x' is rounded") as caught:
            assert column(*cells).tolist() == list(map(float, cells))
        assert caught[0].filename == __file__
    with pytest.warns(md.MealyWarning, match="'x' is text"):
        assert column(10**5000, 1).tolist() == ["1" + "0" * 5000, "1"]


def test_mixed_and_empty_columns():
    assert column(1, "01").tolist() == ["1", "01"]
    assert column(True, 2).tolist() == ["True", "2"]
    assert str(column(True, None).dtype) == "boolean"
    assert list(md.wave_table([]).to_pandas()) == ["word", "balls", "period", "speed"]
