"""A machine that is printed in any layout reads back as itself."""

import random
import warnings

import pytest
from printing import printed

import mealydoc as md


def named_table(a):
    states, outputs = a.state_names, a.output_letters
    return {(states[q], a.letters[x]): (states[r], outputs[y]) for q, x, y, r in a.edges()}


@pytest.mark.parametrize("first", range(0, 1000, 250))
def test_a_printed_machine_reads_back(first):
    """No refusal is allowed, since each of these texts has headings or arrows that decide."""
    for seed in range(first, first + 250):
        machine, text, layout = printed(random.Random(seed))
        with warnings.catch_warnings(action="ignore", category=md.MealyWarning):
            a = md.loads(text)
        assert named_table(a) == machine.table, f"seed {seed}, {layout}:\n{text}"
        assert a.state_names[0] == machine.states[0], f"seed {seed}, {layout}:\n{text}"


def test_a_list_without_headings_is_read_or_its_two_readings_are_named():
    rng, refused = random.Random(0), 0
    for _ in range(100):
        outputs = rng.choice(["01", "xy"])
        table = {(q, a): (rng.choice("01"), rng.choice(outputs)) for q in "01" for a in "abc"}
        text = "".join(f"{q},{a},{r},{b}\n" for (q, a), (r, b) in table.items())
        if outputs == "01":
            with pytest.raises(md.FormatError, match=r"no header, .* may be .*, or .*"):
                md.loads(text)
            refused += 1
        else:
            with warnings.catch_warnings(action="ignore", category=md.MealyWarning):
                assert named_table(md.loads(text)) == table
    assert 0 < refused < 100
