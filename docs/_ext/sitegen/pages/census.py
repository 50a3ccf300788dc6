"""The census chapter's tables, and its stored rows. Run it to recompute and compare those."""

import json
import sys
from dataclasses import asdict
from pathlib import Path

import mealydoc as md

DOCS = Path(__file__).parents[3]
STORED = DOCS / "data/census.json"


def larger_rows() -> list[md.Census]:
    return [md.Census(**row) for row in json.loads(STORED.read_text(encoding="utf-8"))]


def tables(rows: list[md.Census], computed: int) -> list[md.Table]:
    """The table in three parts that fit the page; rows after the first ``computed`` get a star."""
    whole = md.census_table(rows)
    cells = [
        [str(m) if number < computed else f"{m}*", *(f"{count:,}" for count in counts)]
        for number, (m, *counts) in enumerate(whole.rows)
    ]
    parts = [0, 6, 7, 8], [0, 1, 2], [0, 3, 4, 5]
    return [
        md.Table([whole.columns[i] for i in part], ([row[i] for i in part] for row in cells))
        for part in parts
    ]


def publish(rows: list[md.Census]) -> None:
    stored = larger_rows()
    records = [asdict(row) | {"stored": row in stored} for row in rows]
    static = DOCS / "_generated/static"
    (static / "census.json").write_text(json.dumps(records, indent=1), encoding="utf-8")
    md.save(
        md.Table(records[0], (list(record.values()) for record in records)), static / "census.csv"
    )


if __name__ == "__main__":
    chosen = [row for row in larger_rows() if str(row.states) in sys.argv[1:] or not sys.argv[1:]]
    if not chosen:
        sys.exit(f"no stored row has {' or '.join(sys.argv[1:])} states")
    for row in chosen:
        if (found := md.census(row.states, progress=True)) != row:
            sys.exit(f"stored:   {row}\ncomputed: {found}")
        print(f"{row.states} states: the stored row is right")
