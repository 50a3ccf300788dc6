"""The atlas: an overview, a page for each candidate, and their tables as downloads."""

import json
import re
from dataclasses import replace
from html import escape
from pathlib import Path

import mealydoc as md
from mealydoc.formats.layout.diagram import layout
from mealydoc.formats.layout.geometry import Layout
from mealydoc.plot.colouring import size_finder
from mealydoc.plot.spacetimes import describe
from mealydoc.proofs.certificate import record_of
from mealydoc.proofs.theorems import INVERSE, INVERSE_LABEL, theorem_named

from ..checks.stored_searches import MAX_STEPS, STATES, Record
from ..rendering import markup, svg
from ..rendering.markup import raw, save, table
from . import atlas_identities, atlas_speeds, citing
from .atlas_entries import (
    INELASTIC,
    PROVED,
    Entry,
    Relatives,
    compute,
    has_one_speed,
    phase_shift_table,
    relatives,
    slug_of,
)
from .atlas_speeds import WAVE_LENGTH

#: An observer with more states is not drawn.
DRAWN_OBSERVER = 8


#: The spacetime on a tile has this many rows, and at least this many columns.
TILE = 16, 30

#: What the colours of a spacetime mean
BY_SIZE = "A ball's colour tells the size of its soliton."
BY_SPEED = "A ball's colour tells the speed of its wave, and is grey while it is colliding."


def prepare(docs: Path, records: list[Record]) -> tuple[list[md.Proof], list[Entry]]:
    """The slow part, which runs on all cores: checks, entries and their pictures."""
    proofs, entries = compute(records)
    for entry in entries:
        _downloads(docs, entry)
    entries = [replace(e, diagram=layout(e.automaton), key=_tile(docs, e)) for e in entries]
    return proofs, [replace(entry, body=_body(docs, entry)) for entry in entries]


def write(docs: Path, entries: list[Entry], edition: citing.Edition) -> None:
    atlas_identities.check_all_found({entry.built_as for entry in entries})
    related = relatives([entry.automaton for entry in entries])
    shift = next(entry.automaton for entry in entries if entry.built_as == atlas_identities.SHIFT)
    records = [_record(entry, *related[entry.automaton]) for entry in entries]
    flat = md.Table(
        records[0],
        (
            [json.dumps(v) if isinstance(v, tuple | list | dict) else v for v in r.values()]
            for r in records
        ),
    )
    save(docs / "atlas/atlas.csv", flat.to_csv())
    save(docs / "atlas/atlas.json", json.dumps(records, indent=1))
    save(docs / "atlas/index.md", _overview(entries))
    for entry in entries:
        save(docs / f"atlas/{entry.slug}.md", _page(entry, related, shift, edition))


def _tile(docs: Path, entry: Entry) -> svg.Key:
    history = md.spacetime(entry.automaton, entry.example[0], TILE[0] - 1, width=TILE[1])
    picture, key = svg.tile(history)
    save(docs / f"_generated/static/atlas/{entry.slug}.svg", picture)
    return key


def _key(entry: Entry) -> str:
    """The key under a tile. It has room only for the numbers, after one word for all."""
    items = []
    for colour, caption in entry.key:
        short = re.sub("^speed | balls?$", "", caption)
        items.append(f'<span style="--ball: {colour}">{short}</span>')
    what = "size" if size_finder(entry.example) else "speed"
    return f'<span class="key">{what} {" ".join(items)}</span>'


def _downloads(docs: Path, entry: Entry) -> None:
    (docs / "atlas").mkdir(exist_ok=True)
    md.save(entry.automaton, docs / f"atlas/{entry.slug}.json")
    md.save(entry.automaton, docs / f"atlas/{entry.slug}.csv")
    if entry.proof.certificate:
        md.save(entry.proof.certificate, file := docs / f"atlas/{entry.slug}-certificate.json")
        if json.loads(file.read_bytes()) != record_of(entry.proof.certificate):
            raise ValueError(f"{file} is not the certificate that was checked")


def _record(entry: Entry, mirror: md.Mealy, partners: list[md.Mealy]) -> dict[str, object]:
    a = entry.automaton
    single = len(md.vacuum_pair(a)[0]) == 1
    return {
        **dict(zip("mnkl", a.code, strict=True)),
        "name": entry.name,
        "verdict": entry.verdict,
        "reason": entry.proof.reason,
        "witness": entry.survey.witness,
        "searched_to_length": entry.survey.max_length,
        "undecided_words": entry.survey.undecided_count,
        "transition": a.transition,
        "output": a.output,
        "weights": md.weights(a).states,
        "permutation": md.permutation_of(a) if single else None,
        "mirror": mirror.code,
        "commutes_with": [partner.code for partner in partners],
        "waves": [
            {"word": w.word, "balls": w.balls, "period": w.period, "speed": str(w.speed)}
            for w in entry.waves
        ],
        "built_as": entry.built_as,
        "speeds": entry.speeds.record(),
    }


def _overview(entries: list[Entry]) -> str:
    def choice(name: str, values: tuple[object, ...]) -> str:
        options = "".join(f"<option>{value}</option>" for value in values)
        select = (
            f'<select data-filter="{name.lower()}"><option value="">all</option>{options}</select>'
        )
        return f"<label>{name} {select}</label>"

    def keys(entry: Entry) -> str:
        parts = entry.automaton, entry.name, entry.built_as, entry.verdict, entry.survey.witness
        text = " ".join(str(part) for part in parts if part)
        states = entry.automaton.n_states
        return f'data-states="{states}" data-verdict="{entry.verdict}" data-text="{text}"'

    def tile(entry: Entry) -> str:
        source = f"{markup.ROOT}_static/atlas/{entry.slug}.svg"
        image = f'<img class="picture" src="{source}" alt="A spacetime of {entry.automaton}">'
        name = f"<strong>{entry.name or entry.automaton}</strong>"
        inside = f"{image}{_key(entry)}{name}{_badge(entry)}"
        return f'<a href="{entry.slug}.html" {keys(entry)}>{inside}</a>'

    def row(entry: Entry) -> str:
        link = f'<a href="{entry.slug}.html">{entry.automaton}</a>'
        what = ", ".join(filter(None, [entry.name, entry.built_as]))
        cells = link, what, _badge(entry), entry.survey.witness or "", entry.speeds
        return f"<tr {keys(entry)}>{''.join(f'<td>{cell}</td>' for cell in cells)}</tr>"

    verdicts = PROVED, INELASTIC
    entries = sorted(entries, key=lambda entry: verdicts.index(entry.verdict))
    single = ", ".join(str(entry.automaton) for entry in entries if has_one_speed(entry.proof))
    heads = "automaton", "what it is", "verdict", "witness", "speeds"
    listing = (
        f'<div id="atlas-list"><div class="controls">'
        f"{choice('States', STATES)}{choice('Verdict', verdicts)}"
        '<label>Text <input type="search" size="12"></label><output></output>'
        '<a href="#table">To the table</a></div>'
        f'<div class="tiles">{"".join(map(tile, entries))}</div>'
        '<div id="table" class="table-wrapper computed"><table><thead><tr>'
        f"{''.join(f'<th>{head}</th>' for head in heads)}</tr></thead>"
        f"<tbody>{''.join(map(row, entries))}</tbody></table></div></div>"
    )
    return f"""# Atlas

Every candidate over two letters with 3, 4 or 5 states has a page here, and so has each with 6 or 7
states that is elastic. An *inelastic* one comes with a shortest word that shows
it, and an *elastic* one with its certificate or theorem. Some elastic ones have only one speed, and
so no collisions: {single}.
{{doc}}`/beyond/solitons` explains the terms, counts the verdicts, and says what each build checks.
Download the whole atlas, with tables, weights and waves, as {{download}}`CSV <atlas.csv>` or
{{download}}`JSON <atlas.json>`.

Some entries are built from named systems. {atlas_identities.KEY}

**Speeds** are in boxes a step. In the table, *all* means that a proof gives every speed of the
automaton's waves, as a list or as a formula in a whole number *n*. *Seen* means only that these
speeds occur among the waves of up to {WAVE_LENGTH} boxes; there may be others. The downloads say
the same in the field `speeds`, with the parts `proved_complete`, `listed`, `formula` and `least_n`.

**Each picture** is a spacetime, with time running down and its key below it. Its colours tell
either the *size* of a ball's soliton, in balls, or the *speed* of its wave. A ball is grey while it
is colliding.

{raw(listing)}
```{{container}} checked
Each build compares the speeds of every proof with the automaton. Every wave that it finds among
the words of up to {WAVE_LENGTH} boxes must have one of those speeds. Each listed speed must be seen
in a wave, and so must the first {atlas_speeds.TERMS} of each formula.
```
"""


def _badge(entry: Entry) -> str:
    return f'<span class="badge {entry.proof.verdict}">{entry.verdict}</span>'


def _picture(docs: Path, name: str, value: Layout | md.Spacetime) -> str:
    if isinstance(value, md.Spacetime):
        (data, width, height), alt = svg.spacetime(value), describe(value)
        link = f"{markup.ROOT}{escape(md.explorer_link(value))}"
        after = f'<p class="explore">Explore <a href="{link}">this spacetime</a></p>'
    else:
        (data, width, height), after = svg.diagram(value), ""
        alt = f"State diagram with {len(value.centres)} states"
    save(docs / f"_generated/static/atlas/{name}.svg", data)
    source, size = f"{markup.ROOT}_static/atlas/{name}.svg", f'width="{width}" height="{height}"'
    return raw(f'<img class="picture" src="{source}" {size} alt="{escape(alt)}">{after}')


def _verdict(entry: Entry, related: Relatives) -> str:
    if entry.verdict == INELASTIC:
        return f"**Inelastic.** A shortest word that shows it is `{entry.survey.witness}`."
    idle = ""
    if has_one_speed(entry.proof):
        idle = " It has only one speed, so its waves never collide."
    if certificate := entry.proof.certificate:
        link = f"{{download}}`Download it <{entry.slug}-certificate.json>` for `mealydoc check`."
        return f"**Proved elastic** by {certificate}.{idle} {link}"
    if entry.proof.theorem == INVERSE:
        mirror, _ = related[entry.automaton]
        label, says = INVERSE_LABEL, f"it is the inverse of {_link(mirror)}, which is elastic"
    else:
        theorem = theorem_named(entry.proof.theorem)
        label, says = theorem.label, theorem.says
    return f"**Proved elastic** by {{ref}}`a theorem <{label}>`: {says}.{idle}"


def _identity(entry: Entry) -> str:
    if not entry.built_as:
        return ""
    return f"It is **{entry.built_as}**, as the {{doc}}`atlas <index>` explains."


def _link(automaton: md.Mealy) -> str:
    return f"{{doc}}`{md.known_name(automaton) or automaton} <{slug_of(automaton)}>`"


def _observer(docs: Path, entry: Entry) -> str:
    certificate = entry.proof.certificate
    if not certificate or certificate.observer.n_states > DRAWN_OBSERVER:
        return ""
    speeds = ", ".join(map(str, certificate.speeds))
    return (
        f"## The observer\n\nEach arrow reads a box, and counts balls at the speeds ({speeds}).\n\n"
        f"{_picture(docs, f'{entry.slug}-observer', layout(certificate.observer))}"
    )


def _relatives(automaton: md.Mealy, related: Relatives, shift: md.Mealy) -> str:
    def link(other: md.Mealy) -> str:
        return _link(other) if other in related else str(md.known_name(other) or other)

    mirror, partners = related[automaton]
    image = "itself" if mirror == automaton else link(mirror)
    if automaton == shift:
        if set(partners) != {a for a in related if len(md.vacuum_pair(a)[0]) <= 2} - {shift}:
            raise ValueError(f"{shift} does not commute with the entries that its page says")
        commutes = "As a plain shift, it commutes with every entry whose vacuum has period 1 or 2."
    else:
        others = ", ".join(link(other) for other in partners if other != shift)
        commutes = f"Plain shifts aside, it commutes here with {others or 'no other entry'}."
    return f"Its {{ref}}`mirror image <mirror>` is {image}. {commutes}"


def _page(entry: Entry, related: Relatives, shift: md.Mealy, edition: citing.Edition) -> str:
    return f"""---
orphan: true
---

# {escape(str(entry.automaton))}{f", {entry.name}" if entry.name else ""}

{_verdict(entry, related)} Back to the {{doc}}`atlas <index>`.

{_identity(entry)}

{atlas_speeds.section(entry.speeds)}

{_relatives(entry.automaton, related, shift)}

{entry.body}
## BibTeX

See {{ref}}`how to cite an entry <cite-entry>`.

{citing.atlas_entry(edition, entry.automaton)}
"""


def _body(docs: Path, entry: Entry) -> str:
    a = entry.automaton
    tables = md.transition_table(a)
    weighted = md.Table(
        [tables.columns[0], "weight", *tables.columns[1:]],
        (
            (row[0], weight, *row[1:])
            for row, weight in zip(tables.rows, md.weights(a).states, strict=True)
        ),
    )
    vacuum = f"Its vacuum has period {len(md.vacuum_pair(a)[0])}."
    if len(md.vacuum_pair(a)[0]) == 1:
        vacuum = (
            f"Its {{ref}}`permutation <bijection>` is {' '.join(map(str, md.permutation_of(a)))}."
        )
    result = md.scatter(a, entry.example[0], MAX_STEPS)
    heading = "A collision" if len(result.incoming) > 1 else "Two waves"
    if entry.survey.witness:
        heading = "The witness"
    small = [wave for wave in entry.waves if wave.balls <= 3]
    extra = ""
    if not entry.survey.witness and (shifts := phase_shift_table(a, small)).rows:
        extra = f"## Phase shifts\n\nIn boxes, for waves of up to 3 balls.\n\n{raw(table(shifts))}"
    waves = result.table()
    if not result.elastic:
        waves = md.Table(waves.columns[:-1], (row[:-1] for row in waves.rows))
    return f"""{_picture(docs, f"{entry.slug}-diagram", entry.diagram)}
{raw(table(weighted))}
A ball weighs 1. {vacuum} Download the tables as {{download}}`CSV <{entry.slug}.csv>` or
{{download}}`JSON <{entry.slug}.json>`.

## {heading}

{BY_SIZE if size_finder(entry.example) else BY_SPEED}

{_picture(docs, f"{entry.slug}-spacetime", entry.example)}
{raw(table(waves))}
## Waves

The shortest elementary wave for each size and speed, up to length {WAVE_LENGTH}.

{raw(table(md.wave_table(entry.waves)))}
{extra}
{_observer(docs, entry)}
{_python(entry)}"""


def _python(entry: Entry) -> str:
    return f"""## In Python

This draws the spacetime above. Try another word.

```{{live}}
import mealydoc as md

A = md.Mealy.from_code{entry.automaton.code}
word, steps = "{entry.example[0].rstrip("0")}", {len(entry.example) - 1}
print(md.scatter(A, word, max_steps={MAX_STEPS:_}))
md.spacetime(A, word, steps)
```
"""
