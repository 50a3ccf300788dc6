"""The atlas: an overview, a page for each candidate, and their tables as downloads."""

import json
from html import escape
from pathlib import Path

import mealydoc as md
from mealydoc.plot.pictures import figure_of

from . import markup
from .entries import (
    INELASTIC,
    MAX_LENGTH,
    MAX_STEPS,
    OPEN,
    PROVED,
    STATES,
    WAVE_LENGTH,
    Entry,
    phase_shift_table,
)
from .markup import raw, save, table


def write(docs: Path, entries: list[Entry]) -> None:
    records = [_record(entry) for entry in entries]
    flat = md.Table(
        records[0],
        (
            [json.dumps(v) if isinstance(v, tuple | list) else v for v in r.values()]
            for r in records
        ),
    )
    save(docs / "atlas/atlas.csv", flat.to_csv())
    save(docs / "atlas/atlas.json", json.dumps(records, indent=1))
    save(docs / "atlas/index.md", _overview(entries))
    for entry, record in zip(entries, records, strict=True):
        md.save(entry.automaton, docs / f"atlas/{entry.slug}.json")
        md.save(entry.automaton, docs / f"atlas/{entry.slug}.csv")
        save(docs / f"atlas/{entry.slug}.md", _page(docs, entry, record))


def _record(entry: Entry) -> dict[str, object]:
    a = entry.automaton
    single = len(md.vacuum_pair(a)[0]) == 1
    return {
        **dict(zip("mnkl", a.code, strict=True)),
        "name": entry.name,
        "verdict": entry.verdict,
        "witness": entry.survey.witness,
        "searched_to_length": entry.survey.max_length,
        "undecided_words": entry.survey.undecided_count,
        "transition": a.transition,
        "output": a.output,
        "weights": md.weights(a).states,
        "permutation": md.permutation_of(a) if single else None,
        "waves": [
            {"word": w.word, "balls": w.balls, "period": w.period, "speed": str(w.speed)}
            for w in entry.waves
        ],
    }


def _overview(entries: list[Entry]) -> str:
    def choice(name: str, values: tuple[object, ...]) -> str:
        options = "".join(f"<option>{value}</option>" for value in values)
        select = (
            f'<select data-filter="{name.lower()}"><option value="">all</option>{options}</select>'
        )
        return f"<label>{name} {select}</label>"

    def row(entry: Entry) -> str:
        speeds = ", ".join(map(str, sorted({w.speed for w in entry.waves if w.balls <= 3})))
        link = f'<a href="{entry.slug}.html">{entry.automaton}</a>'
        cells = link, entry.name or "", entry.verdict, entry.survey.witness or "", speeds
        keys = f'data-states="{entry.automaton.n_states}" data-verdict="{entry.verdict}"'
        return f"<tr {keys}>{''.join(f'<td>{cell}</td>' for cell in cells)}</tr>"

    verdicts = PROVED, OPEN, INELASTIC
    tally = md.Table(
        ["states", *verdicts],
        (
            [
                m,
                *(
                    sum(e.automaton.n_states == m and e.verdict == v for e in entries)
                    for v in verdicts
                ),
            ]
            for m in STATES
        ),
    )
    heads = "automaton", "name", "verdict", "witness", "speeds, up to 3 balls"
    listing = (
        f'<div id="atlas-list"><div class="controls">'
        f"{choice('States', STATES)}{choice('Verdict', verdicts)}"
        '<label>Text <input type="search" size="12"></label><output></output></div>'
        '<div class="table-wrapper computed"><table><thead><tr>'
        f"{''.join(f'<th>{head}</th>' for head in heads)}</tr></thead>"
        f"<tbody>{''.join(map(row, entries))}</tbody></table></div></div>"
    )
    return f"""# Atlas

All {len(entries)} candidates over two letters with 3, 4 or 5 states, one for each class. An
*inelastic* one comes with a shortest word that shows it. *No counterexample* means that every word
up to length {MAX_LENGTH} is elastic, which is evidence and no proof.
{{doc}}`/beyond/solitons` has the criterion and the proofs.

{raw(table(tally))}
Download the whole atlas, with tables, weights and waves, as {{download}}`CSV <atlas.csv>` or
{{download}}`JSON <atlas.json>`.

{raw(listing)}"""


def _picture(docs: Path, name: str, value: md.Mealy | md.Spacetime) -> str:
    figure = figure_of(value)
    data, *size = markup.png(figure)
    save(docs / f"_generated/static/atlas/{name}.png", data)
    return raw(markup.picture(figure, f"{markup.ROOT}_static/atlas/{name}.png", *size))


def _verdict(entry: Entry) -> str:
    if entry.verdict == INELASTIC:
        return f"**Inelastic.** A shortest word that shows it is `{entry.survey.witness}`."
    searched = f"The search found {entry.survey}."
    if entry.verdict == PROVED:
        return f"**Proved elastic:** see {{ref}}`{entry.proof}`. {searched}"
    return f"**No counterexample up to length {MAX_LENGTH}**, and no proof. {searched}"


def _page(docs: Path, entry: Entry, record: dict[str, object]) -> str:
    a = entry.automaton
    tables = md.transition_table(a)
    weighted = md.Table(
        [tables.columns[0], "weight", *tables.columns[1:]],
        (
            (row[0], weight, *row[1:])
            for row, weight in zip(tables.rows, record["weights"], strict=True)
        ),
    )
    vacuum = f"Its vacuum has period {len(md.vacuum_pair(a)[0])}."
    if record["permutation"]:
        vacuum = (
            f"Its {{ref}}`permutation <bijection>` is {' '.join(map(str, record['permutation']))}."
        )
    result = md.scatter(a, entry.example[0], MAX_STEPS)
    several = len(result.incoming) > 1
    heading = "The witness" if entry.survey.witness else "A collision" if several else "Two waves"
    small = [wave for wave in entry.waves if wave.balls <= 3]
    extra = ""
    if not entry.survey.witness and (shifts := phase_shift_table(a, small)).rows:
        extra = f"## Phase shifts\n\nIn boxes, for waves of up to 3 balls.\n\n{raw(table(shifts))}"
    waves = result.table()
    if not result.elastic:
        waves = md.Table(waves.columns[:-1], (row[:-1] for row in waves.rows))
    return f"""---
orphan: true
---

# {escape(str(a))}{f", {entry.name}" if entry.name else ""}

{_verdict(entry)} Back to the {{doc}}`atlas <index>`.

{_picture(docs, f"{entry.slug}-diagram", a)}
{raw(table(weighted))}
A ball weighs 1. {vacuum} Download the tables as {{download}}`CSV <{entry.slug}.csv>` or
{{download}}`JSON <{entry.slug}.json>`.

## {heading}

{_picture(docs, f"{entry.slug}-spacetime", entry.example)}
{raw(table(waves))}
## Waves

The shortest elementary wave for each size and speed, up to length {WAVE_LENGTH}.

{raw(table(md.wave_table(entry.waves)))}
{extra}"""
