"""Reading an automaton, a certificate or a word, in any of the formats."""

from __future__ import annotations

import os
import re
from typing import Literal, overload

from .. import limits
from .._support.system import PathLike, as_path
from ..automata.arguments import AutomatonLike, resolved
from ..automata.boxball import Automaton, BoxBall
from ..automata.mealy import Mealy
from ..automata.notation import parse_notation
from ..automata.partial import COMPLETIONS, PartialMealy
from ..automata.tables import one_line
from ..errors import FormatError, LimitError, MealyError, located, short_repr
from ..proofs.certificate import Certificate
from . import (
    decoding,
    detection,
    json_format,
    state_tables,
)
from .builder import note
from .registry import READERS, SUFFIXES, FormatName

#: The ways to complete a machine that lacks transitions
Completion = Literal["sink", "stay"]


def loads(
    text: str | bytes,
    format: FormatName | None = None,
    *,
    complete: Completion | None = None,
    partial: bool = False,
) -> Mealy:
    """The automaton in a text, in one of the :doc:`/reference/formats`.

    Parameters
    ----------
    text
        The content of a file.
    format
        By default it is told from the text.
    complete, partial
        As for :func:`load`.

    Returns
    -------
    Mealy

    Raises
    ------
    FormatError
        If it cannot be read. The message names the cause.

    Examples
    --------
    >>> lamplighter = md.loads("a=(a,b)(1,2), b=(a,b)")
    >>> lamplighter.state_names, lamplighter.run("0011")
    (('a', 'b'), (1, '1101'))
    """
    if not isinstance(text, str | bytes):
        raise MealyError(f"expected text, not {short_repr(text)}")
    if len(text) > limits.FILE_BYTES:
        raise LimitError(f"the text is past the limit of {limits.FILE_BYTES:,} bytes")
    text = decoding.decode(text) if isinstance(text, bytes) else decoding.clean(text)
    return _as_asked(_read(text, format), complete, partial)


def _read(text: str, format: str | None) -> Mealy:
    if not text.strip():
        raise FormatError("it is empty")
    if format is None:
        _, automaton = _read_by_content(text)
        return automaton
    if str(format).lower() not in READERS:
        raise FormatError(f"{short_repr(format)} cannot be read; choose {', '.join(READERS)}")
    return READERS[str(format).lower()](text)


def _read_by_content(text: str) -> tuple[str, Mealy]:
    """The first of the possible formats whose reader accounts for the text, and its automaton."""
    faults: list[FormatError] = []
    no_table = []
    for kind in detection.candidates(text):
        try:
            if kind == "csv":  # A faulty file of another format is no table by chance.
                return kind, state_tables.loads(text, only_evident=bool(faults))
            return kind, READERS[kind](text)
        except state_tables.NoTableError as error:
            no_table.append(error)
        except FormatError as error:
            faults.append(error)
            if kind == "csv":  # It is a table, so other readers would only pick pieces from it.
                break
    raise (faults or no_table)[0]


def _read_by_suffix(text: str, kind: str) -> Mealy:
    """A file that is not what its suffix says is read as what its content shows."""
    try:
        return _read(text, kind)
    except FormatError as error:
        if [READERS[other] for other in detection.candidates(text)] == [READERS[kind]]:
            raise
        try:
            found, automaton = _read_by_content(text)
        except FormatError as other:
            if detection.is_sure(detection.detected(text), text):
                raise other from None
            raise error from None
    note(f"the suffix says {kind}, but the content is read as {found}")
    return automaton


def _as_asked(automaton: Mealy, complete: Completion | None, partial: bool) -> Mealy:
    """A partial machine is completed, taken as it is, or refused."""
    if complete not in (None, *COMPLETIONS):
        raise MealyError(f'complete must be "sink" or "stay", not {short_repr(complete)}')
    if not isinstance(automaton, PartialMealy):
        return automaton
    if not (complete or partial):
        raise automaton.refusal()
    automaton.accept()
    return automaton.completed(complete) if complete else automaton


def load(
    path: PathLike,
    format: FormatName | None = None,
    *,
    encoding: str | None = None,
    complete: Completion | None = None,
    partial: bool = False,
) -> Mealy:
    """The automaton in a file. The format follows the suffix, and failing that the content.

    Parameters
    ----------
    path
        The file.
    format
        One of the :doc:`/reference/formats`, if the suffix and the content should not decide.
    encoding
        A code page. UTF-8, UTF-16 and Windows-1252 need none.
    complete
        For a machine that lacks transitions: ``"sink"`` leads them to a new state that is never
        left, and ``"stay"`` keeps the state.
    partial
        Take such a machine as it is, to draw it or to run it.

    Returns
    -------
    Mealy

    Raises
    ------
    FormatError
        If it cannot be read. The message names the cause.

    Examples
    --------
    >>> md.save(md.bbs_v(2), "vacancy.csv")
    >>> md.load("vacancy.csv") == md.bbs_v(2)
    True
    """
    kind = SUFFIXES.get(as_path(path).suffix.lower())
    with located(one_line(str(path))):
        is_only_written = kind is not None and kind not in READERS
        if format is None and is_only_written:
            raise FormatError(f"{kind} files are only written, not read")
        text = decoding.read_text(path, limits.FILE_BYTES, encoding)
        if format:
            automaton = _read(text, format)
        elif kind is None or kind == "text":
            automaton = _read(text, None)
        else:
            automaton = _read_by_suffix(text, kind)
        return _as_asked(automaton, complete, partial)


def check(path: PathLike, *, encoding: str | None = None) -> Certificate:
    """Read a certificate of elasticity, and run the checker on it.

    Parameters
    ----------
    path
        A file in the :doc:`format of certificates </reference/certificates>`.
    encoding
        As for :func:`load`.

    Returns
    -------
    Certificate
        Only if it proves what it says.

    Raises
    ------
    FormatError
        If the file is malformed, or a condition fails. The message says which.

    Examples
    --------
    >>> md.save(md.prove(md.bbs_c(2)).certificate, "carrier.json")
    >>> md.check("carrier.json")
    <Certificate for MA-[3,2,104,11]: speeds 1, 2>
    """
    with located(one_line(str(path))):
        record = json_format.parse(decoding.read_text(path, limits.FILE_BYTES, encoding))
        certificate = Certificate(record)
        json_format.automaton_of(record["automaton"])
        return certificate


def load_word(path: PathLike, *, encoding: str | None = None) -> str:
    """The text of a file that holds a word, ready for any function that takes one.

    Parameters
    ----------
    path
        The file.
    encoding
        As for :func:`load`.

    Returns
    -------
    str

    Raises
    ------
    FormatError
        If it cannot be read. The message names the cause.

    Examples
    --------
    >>> from pathlib import Path
    >>> _ = Path("word.txt").write_text("1 1 0 0 ...", encoding="utf-16")
    >>> md.evolve(md.bbs_c(2), md.load_word("word.txt"))
    '0011'
    """
    with located(one_line(str(path))):
        if text := decoding.read_text(path, limits.WORD_FILE_BYTES, encoding).strip():
            return text
        raise FormatError("it is empty; write 0 for a row without balls")


@overload
def read_automaton(
    source: Mealy | os.PathLike[str],
    *,
    format: FormatName | None = None,
    encoding: str | None = None,
    complete: Completion | None = None,
    partial: bool = False,
) -> Mealy: ...
@overload
def read_automaton(
    source: BoxBall,
    *,
    format: FormatName | None = None,
    encoding: str | None = None,
    complete: Completion | None = None,
    partial: bool = False,
) -> BoxBall: ...
@overload
def read_automaton(
    source: AutomatonLike | PathLike,
    *,
    format: FormatName | None = None,
    encoding: str | None = None,
    complete: Completion | None = None,
    partial: bool = False,
) -> Automaton: ...
def read_automaton(
    source: AutomatonLike | PathLike,
    *,
    format: FormatName | None = None,
    encoding: str | None = None,
    complete: Completion | None = None,
    partial: bool = False,
) -> Automaton:
    """The automaton for what a person types: a file, a code, a name or a wreath recursion.

    An automaton is returned as it is.

    Parameters
    ----------
    source
        The text or the path.
    format, encoding, complete, partial
        As for :func:`load`.

    Returns
    -------
    Mealy or BoxBall

    Raises
    ------
    FormatError
        If it cannot be read. The message names the cause.

    Examples
    --------
    >>> md.read_automaton("MA–[3, 2, 146, 7]") == md.read_automaton("bbs-v(2)") == md.bbs_v(2)
    True
    """
    if not isinstance(source, str | os.PathLike):
        return resolved(source, "read_automaton", partial=partial)
    if isinstance(source, str) and not os.path.isfile(os.path.expanduser(source)):
        if (automaton := parse_notation(source)) is not None:
            if format not in (None, "text"):
                cause = f"{short_repr(source)} is a code or a name, and"
                raise FormatError.worded(
                    f"{cause} the format is that of a file to read",
                    f"{cause} --format is for an input file, not for the output",
                )
            return automaton
        if re.search(r"=\s*[(<\[]|\{|\n|->|[a-z]\(\[", source):
            return loads(source, format, complete=complete, partial=partial)
        if len(source) >= 4096 or not re.search(r"[/\\]|\.[A-Za-z]\w*\Z", source):
            raise FormatError(
                f"{short_repr(source)} is not a file, "
                "a code such as MA-[3,2,146,7] or a name such as BBS-V(2)"
            )
    return load(source, format, encoding=encoding, complete=complete, partial=partial)
