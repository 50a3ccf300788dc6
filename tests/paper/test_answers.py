import numpy as np
import pytest

import mealydoc as md


def test_every_word_is_tried_once():
    seen = []
    assert md.compare_on_words(seen.append, lambda word: None, 5)
    assert sorted(seen) == sorted({f"{n:05b}".rstrip("0") for n in range(32)})


@pytest.mark.parametrize("word", ["1", "0101", "11111111", ""])
def test_one_wrong_answer_is_found(word):
    verdict = md.compare_on_words(lambda w: w == word, lambda w: False)
    assert (verdict.holds, verdict.witness) == (False, word)


def test_an_error_names_its_word():
    verdict = md.compare_on_words(lambda w: 1 // (len(w) - 2), lambda w: -1)
    assert str(verdict).startswith("no: on the word '01', yours raises ZeroDivisionError: ")


def test_zeros_at_the_end_and_arrays_make_no_difference():
    assert md.compare_on_words(lambda w: w + "00", lambda w: w)
    assert not md.compare_on_words(lambda w: "0" + w, lambda w: w)
    assert md.compare_on_words(lambda w: np.array([len(w), 1]), lambda w: [len(w), 1])


def test_bad_input_is_named():
    with pytest.raises(md.MealyError, match="yours must be a function"):
        md.compare_on_words("011", str)
    with pytest.raises(md.MealyError, match="max_length"):
        md.compare_on_words(str, str, 99)
