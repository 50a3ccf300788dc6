"""Random machines with awkward names, printed in the layouts that people use."""

import csv
import io
from typing import NamedTuple

PLAIN_STATES = ["rest", "hold", "q0", "q1", "A", "B", "0", "1", "2"]
STATES = [
    *("+", "-", "{}", "{1}", "{0,1}", "(0,1)", "[a]", "<s>", "q'", "q*", "*", "#", "$", "-1", "+1"),
    *("door open", "x=0", "s/2", "a|b", "a;b", "é", "∅", "[0,1)", "q_1", "q.1", "next", "50%"),
]
LETTERS = [
    *("0", "1", "2", "a", "b", "coin", "+", "-", "*", "#", "$", "←", "→", "1*", "a'", "-1", "_"),
    *("{}", "{1}", "f(x,y)", "5 cents", "<", ">", "=", "x=(1,2)", "□", "a;b", "%", "out", "?"),
]
HEADINGS = {
    "state": ["state", "State", "Present state", "from"],
    "input": ["input", "Input", "in", "Symbol read"],
    "next": ["next", "Next state", "to", "New state"],
    "output": ["output", "Output", "out", "Write"],
}
EXTRA_HEADINGS = ["remark", "Meaning", "what to do", "state of the art", "new in 2"]
REMARKS = ["wait", "take it", "see below", "rare", "drop, then go"]
ARROWS = [
    *("{} -- {} / {} -> {}", "{} -- {}/{} --> {}", "{} --{}/{}--> {}", "{} - {} / {} -> {}"),
    *("{} ──{}/{}──► {}", "{} —{}/{}—→ {}", "{} == {} / {} ==> {}", "{} -- {} | {} -> {}"),
]
BORDERS = [",", ";", "\t", "markdown", "ascii", "box", "spaces", "space"]


class Machine(NamedTuple):
    states: list[str]
    letters: list[str]
    #: The next state and the output, for each state and letter
    table: dict[tuple[str, str], tuple[str, str]]


def random_machine(rng, banned=""):
    """No name has a ``banned`` sign: one that the layout has no way to quote."""

    def some(names, count):
        return rng.sample([name for name in names if not set(name) & set(banned)], count)

    states = some(rng.choice([PLAIN_STATES, STATES, PLAIN_STATES + STATES]), rng.randint(1, 4))
    letters = some(rng.choice([LETTERS[:6], LETTERS]), rng.randint(2, 3))
    outputs = rng.choice([letters, some(LETTERS, 3)])
    table = {(q, a): (rng.choice(states), rng.choice(outputs)) for q in states for a in letters}
    return Machine(states, letters, table)


def printed(rng):
    """A machine, its text, and the name of the layout."""
    layout = rng.choice([arrows, long_split, long_joined, wide_split, wide_joined, across])
    if layout is arrows:
        form = rng.choice(ARROWS)
        machine = random_machine(rng, banned="-" if "--{}" in form else "")
        return machine, arrows(machine, form), "arrows"
    border = rng.choice(BORDERS)
    machine = random_machine(rng, banned={"space": " ", "box": "|", "ascii": "|"}.get(border, ""))
    names = {role: rng.choice(words) for role, words in HEADINGS.items()}
    head, body = layout(machine, names, rng, spaced=border.startswith("space"))
    if layout is not across and rng.random() < 0.3:
        place = rng.randint(1, len(body[0])) if len(head) == 1 else len(body[0])
        heading = rng.choice(EXTRA_HEADINGS[: 2 if names["input"] == "Symbol read" else None])
        for row in head:
            row.insert(place, heading if row is head[0] or border.startswith("space") else "")
        for row in body:
            row.insert(place, rng.choice(REMARKS))
    if border == "space":
        if any(" " in cell or not cell for row in head for cell in row):
            border = "spaces"
        else:
            body = [[cell.replace(", ", ",").replace(" / ", "/") for cell in row] for row in body]
            body = [[cell.replace(" ", "_") for cell in row] for row in body]
    return machine, drawn(head, body, border), f"{layout.__name__}, {len(head)} rows, {border!r}"


def arrows(machine, form):
    return "".join(form.format(q, a, b, r) + "\n" for (q, a), (r, b) in machine.table.items())


def long_split(machine, names, rng, spaced):
    roles = rng.choice([list(HEADINGS), rng.sample(list(HEADINGS), 4)])
    merged = roles[0] == "state" and not spaced and rng.random() < 0.5
    body = []
    for (q, a), (r, b) in machine.table.items():
        state = "" if merged and a != machine.letters[0] else q
        cells = {"state": state, "input": a, "next": r, "output": b}
        body.append([cells[role] for role in roles])
    if not spaced and rng.random() < 0.2:
        upper = {"state": "Present", "next": "Next"}
        lower = {"state": "state", "input": "input", "next": "state", "output": "output"}
        return [[upper.get(role, "") for role in roles], [lower[role] for role in roles]], body
    return [[names[role] for role in roles]], body


def long_joined(machine, names, rng, spaced):
    heading, form = rng.choice([("next/output", "{0}/{1}"), ("Output / next state", "{1} / {0}")])
    body = [[q, a, form.format(*result)] for (q, a), result in machine.table.items()]
    return [[names["state"], names["input"], heading]], body


def wide_split(machine, names, rng, spaced):
    columns = [(role, a) for role in ("next", "output") for a in machine.letters]
    by_letter = rng.random() < 0.3
    if by_letter:
        columns = [(role, a) for a in machine.letters for role in ("next", "output")]
    body = [
        [q, *(machine.table[q, a][role == "output"] for role, a in columns)] for q in machine.states
    ]
    if rng.random() < 0.5:
        form = rng.choice(["{} on {}", "{} (x={})", "{} (input {})", "{}, u = {}"])
        return [[names["state"], *(form.format(names[role], a) for role, a in columns)]], body
    form = rng.choice(["{}", "x={}", "input {}"])
    rows = [[names[role] for role, _ in columns], [form.format(a) for _, a in columns]]
    return stacked(names["state"], *(rows[::-1] if by_letter else rows), rng, spaced), body


def wide_joined(machine, names, rng, spaced):
    cell = rng.choice(["{}/{}", "{} / {}", "{}, {}", "({}, {})"])
    body = [
        [q, *(cell.format(*machine.table[q, a]) for a in machine.letters)] for q in machine.states
    ]
    form = rng.choice(["{}", "{}", "x={}", "Input {}", "Go to / write (input {})"])
    letters = [form.format(a) for a in machine.letters]
    if rng.random() < 0.6:
        return [[names["state"], *letters]], body
    upper = [rng.choice(["Next state / output", "Input"])] * len(letters)
    return stacked(names["state"], upper, letters, rng, spaced), body


def across(machine, names, rng, spaced):
    body = [[a, *("/".join(machine.table[q, a]) for q in machine.states)] for a in machine.letters]
    return [["input", *machine.states]], body


def stacked(corner, upper, lower, rng, spaced):
    """Two rows of headings. Spaces cannot show a merged cell, so there they are repeated."""
    if spaced or rng.random() < 0.3:
        return [[corner, *upper], [corner, *lower]]
    merged = [cell if cell != left else "" for left, cell in zip(["", *upper], upper, strict=False)]
    above, below = rng.choice([(corner, ""), ("", corner)])
    return [[above, *merged], [below, *lower]]


def drawn(head, body, border):
    rows = head + body
    if len(border) == 1:
        text = io.StringIO()
        csv.writer(text, delimiter=border, lineterminator="\n").writerows(rows)
        return text.getvalue()
    if border == "space":
        return "".join(" ".join(row) + "\n" for row in rows)
    if border == "markdown":
        rows = [[cell.replace("|", r"\|") for cell in row] for row in rows]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    rows = [[cell.ljust(width) for cell, width in zip(row, widths, strict=True)] for row in rows]
    if border == "spaces":
        return "".join("  ".join(row).rstrip() + "\n" for row in rows)
    bar, dash, cross = {"markdown": "|-|", "ascii": "|-+", "box": "│─┼"}[border]
    lines = [f"{bar} " + f" {bar} ".join(row) + f" {bar}" for row in rows]
    rule = cross + cross.join(dash * (width + 2) for width in widths) + cross
    if border == "markdown":
        return "\n".join([lines[0], rule, *lines[1:]])
    return "\n".join([rule, *lines[: len(head)], rule, *lines[len(head) :], rule])
