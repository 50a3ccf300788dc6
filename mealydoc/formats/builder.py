"""From a list of named transitions to an automaton: what all readers share, messages included."""

import itertools
import warnings
from collections.abc import Iterable

from ..automata import codes
from ..automata.mealy import Mealy
from ..automata.partial import Doubt, PartialMealy
from ..errors import FormatError, MealyWarning, short_repr
from . import misreadings
from .sketch import REST, Sketch, Transition

#: The letter for an empty output.
SILENCE = "ε"
#: A file gets at most this many notes on what was left out or assumed.
MOST_NOTES = 20


def note(*messages: str) -> None:
    """Tell the user of what was assumed or left out."""
    said = list(dict.fromkeys(messages))
    if len(said) > MOST_NOTES:
        first, rest = said[: MOST_NOTES - 1], said[MOST_NOTES - 1 :]
        said = [*first, f"{len(rest):,} more notes end with: {rest[-1]}"]
    for message in said:
        warnings.warn(message, MealyWarning, stacklevel=2)


def one_start(marked: Iterable[str]) -> str | None:
    """The state that is marked as the start, if any is."""
    starts = sorted(set(marked))
    if len(starts) > 1:
        raise FormatError(
            f"both {short_repr(starts[0])} and {short_repr(starts[1])} are marked as the start"
        )
    return starts[0] if starts else None


def alphabets(
    read: Iterable[str], written: Iterable[str]
) -> tuple[tuple[str, ...], tuple[str, ...]]:
    """Letters in natural order. Outputs that are all inputs too make one alphabet."""

    def natural(name: str) -> tuple[object, ...]:
        return (0, len(name), name) if name.isdigit() else (1, 0, name)

    inputs, outputs = set(read), set(written)
    if outputs <= inputs:
        outputs = inputs
    return tuple(sorted(inputs, key=natural)), tuple(sorted(outputs, key=natural))


def build(*readings: Sketch, doubt: Doubt | None = None) -> Mealy:
    """The first reading that is a complete machine. Failing that, the first partial one.

    ``doubt`` is the reader's own reason to distrust a partial machine.
    """
    partials, errors = [], []
    widened = [wider for sketch in readings if (wider := _with_rest(sketch))]
    for sketch in (*readings, *widened):
        try:
            automaton = _automaton(sketch)
        except FormatError as error:
            errors.append(error)
            continue
        if not isinstance(automaton, PartialMealy):
            return _reported(sketch, automaton)
        partials.append((sketch, automaton))
    if partials:
        sketch, automaton = partials[0]
        doubt = doubt or misreadings.why_partial(sketch)
        return _reported(sketch, automaton.doubted(doubt))
    if omissions := readings[0].omissions:
        raise FormatError(f"{errors[0]}; note that {omissions[-1]}")
    raise errors[0]


def lists_or_names(whole: Sketch, split: Sketch) -> list[Sketch]:
    """An input such as ``a,b`` is one letter or two. The likelier reading comes first."""
    if not (is_complete(whole) and is_complete(split)):
        return [whole, split]
    names, pieces = whole.used("letter"), split.used("letter")
    example = short_repr(min(names - pieces))
    if len(names) == 1 or split.used("output") <= pieces:
        return [split.noting(f"{example} is read as several inputs, not one")]
    return [whole.noting(f"{example} is read as one input, not several")]


def is_complete(sketch: Sketch) -> bool:
    """Whether this reading alone is a complete machine."""
    try:
        return len(_table(sketch)) == len(sketch.all_states()) * len(sketch.used("letter"))
    except FormatError:
        return False


def _reported(sketch: Sketch, automaton: Mealy) -> Mealy:
    note(*sketch.omissions, *sketch.notes)
    if not isinstance(automaton, PartialMealy) and (doubt := misreadings.one_input(sketch)):
        note(doubt.sign)
    if sketch.start is None:
        first = short_repr(automaton.state_names[0])
        note(f"no start state is marked, so the first state, {first}, is the start")
    if silent := next((t for t in sketch.transitions if t.output in ("", SILENCE)), None):
        note(f"{sketch.at(silent)}each output is read as one letter, and an empty one as {SILENCE}")
    return automaton


def _with_rest(sketch: Sketch) -> Sketch | None:
    """The reading in which an input such as ``else`` stands for the remaining letters."""
    rests = [t for t in sketch.transitions if t.letter.lower() in REST]
    named = [t for t in sketch.transitions if t.letter.lower() not in REST]
    letters = dict.fromkeys(t.letter for t in named)
    if not rests or not named:
        return None
    if "+" in letters and rests[0].letter == "-":  # The letters are the two signs.
        return None
    codes.check_type(len({t.source for t in rests}), len(letters))
    taken = {(t.source, t.letter) for t in named}
    more = []
    for rest in set(rests):
        more += [rest._replace(letter=a) for a in letters if (rest.source, a) not in taken]
    wider = sketch._replace(transitions=named + more, states=sketch.all_states(), letters=())
    return wider.noting(
        f"the input {short_repr(rests[0].letter)} is read as all the remaining letters"
    )


def _table(sketch: Sketch) -> dict[tuple[str, str], Transition]:
    """The one transition for each state and letter that have any."""
    table: dict[tuple[str, str], Transition] = {}
    for t in sketch.transitions:
        if "" in (t.source, t.letter, t.target):
            raise FormatError(
                f"{sketch.at(t)}a transition from {short_repr(t.source)} lacks a state or its input"
            )
        spelled = t if t.output else t._replace(output=SILENCE)
        if table.setdefault((t.source, t.letter), spelled) != spelled:
            raise FormatError(
                f"{sketch.at(t)}the machine is nondeterministic: state {short_repr(t.source)} "
                f"has two different transitions on letter {short_repr(t.letter)}"
            )
    if not table:
        raise FormatError("there are no transitions")
    codes.check_type(len(sketch.all_states()), len(sketch.used("letter")))
    return table


def _ordered_alphabets(sketch: Sketch) -> tuple[tuple[str, ...], tuple[str, ...]]:
    """The inputs and the outputs, in the order that the file gives, or else the natural one."""
    outputs = {output or SILENCE for output in sketch.used("output")}
    read, written = alphabets(sketch.used("letter"), outputs)
    if sorted(sketch.letters) != sorted(read):
        return read, written
    if outputs <= set(sketch.output_letters):
        written = tuple(sketch.output_letters)
    elif written == read:
        written = tuple(sketch.letters)
    return tuple(sketch.letters), written


def _automaton(sketch: Sketch) -> Mealy:
    """Where a transition is missing it stays, and writes the letter read or else nothing."""
    table = _table(sketch)
    states = sketch.all_states()
    read, written = _ordered_alphabets(sketch)
    missing = set()
    for (q, state), (s, letter) in itertools.product(enumerate(states), enumerate(read)):
        if (state, letter) not in table:
            missing.add((q, s))
            output = letter if written == read else SILENCE
            table[state, letter] = Transition(state, letter, output, state)
    writes_silence = bool(missing) and written != read
    if writes_silence and SILENCE not in written:
        written += (SILENCE,)
    state_number = {name: number for number, name in enumerate(states)}
    output_number = {name: number for number, name in enumerate(written)}
    automaton = Mealy(
        [[state_number[table[state, letter].target] for letter in read] for state in states],
        [[output_number[table[state, letter].output] for letter in read] for state in states],
        state_names=states,
        letters=read,
        output_letters=written,
    )
    return PartialMealy.of(automaton, frozenset(missing)) if missing else automaton
