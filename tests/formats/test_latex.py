"""LaTeX compiles with pdflatex, or the export names the signs that do not."""

import re
import shutil
import subprocess
import warnings

import pytest

import mealydoc as md
from mealydoc._support import tex

NAMES = ["q\u2032", "□", "ϵ", "qₐ₋₁", "✓", "\u22a4", "∧", "e\u0301", "[*", "%\\", "x⁽ⁿ⁾"]
#: Alphabets, punctuation, mathematics, shapes and ligatures
BLOCKS = range(0x21, 0x500), range(0xE3F, 0xE40), range(0x1D00, 0x3010), range(0xFB00, 0xFB07)
SIGNS = [chr(code) for block in BLOCKS for code in block if chr(code).isprintable()]


def errors(fragment, folder, package=None):
    """What pdflatex complains of."""
    if not shutil.which("pdflatex"):
        pytest.skip("pdflatex is not installed")
    if package and subprocess.run(["kpsewhich", f"{package}.sty"], capture_output=True).returncode:
        pytest.skip(f"LaTeX has no package {package}")
    preamble = rf"\usepackage{{{package}}}" if package else ""
    document = rf"\documentclass{{article}}{preamble}\begin{{document}}\input{{a}}\end{{document}}"
    (folder / "a.tex").write_text(fragment, encoding="utf-8")
    (folder / "main.tex").write_text(document, encoding="utf-8")
    command = ["pdflatex", "-interaction=batchmode", "main.tex"]
    done = subprocess.run(command, cwd=folder, capture_output=True)
    log = (folder / "main.log").read_text(encoding="utf-8", errors="replace")
    found = re.findall(r"(?m)^(?:!|Missing character).*", log)
    assert found or done.returncode == 0
    return found


def copier(names):
    """It writes what it reads, and its states and letters have these names."""
    n = len(names)
    return md.Mealy(
        [[(q + 1) % n] * n for q in range(n)], [range(n)] * n, state_names=names, letters=names
    )


def exports(names):
    a = copier(names)
    return {
        "table": lambda: md.Table(names, [names]).to_latex(),
        "automaton": lambda: md.dumps(a, "latex"),
        "spacetime": lambda: md.dumps(md.spacetime(a, list(range(len(names))), 1), "latex"),
        "tikz": lambda: md.dumps(a, "tikz"),
    }


@pytest.mark.parametrize("kind", ["table", "automaton", "spacetime", "tikz"])
def test_awkward_names_compile(kind, tmp_path):
    with warnings.catch_warnings(action="error", category=md.MealyWarning):
        text = exports(NAMES)[kind]()
    assert r"$\wedge$" in text
    assert errors(text, tmp_path, "tikz" if kind == "tikz" else None) == []


@pytest.mark.parametrize("kind", ["table", "automaton", "spacetime", "tikz"])
def test_a_sign_that_does_not_compile_is_named(kind):
    note = "without further packages, pdflatex cannot set ж (U+0436), ą (U+0105)"
    with pytest.warns(md.MealyWarning, match=re.escape(note)):
        text = exports(["é", "ж", "ąж"])[kind]()
    assert text.endswith(f"}}\n% {note}\n")


def test_every_sign_that_is_not_named_compiles(tmp_path):
    with warnings.catch_warnings(action="ignore"):
        tables = [md.Table([sign], [[f"a{sign}{sign}b"]]).to_latex() for sign in SIGNS]
    silent = [text for text in tables if "pdflatex" not in text]
    assert len(silent) > 550
    in_typewriter = [rf"\texttt{{{text}}}" for text in silent]
    assert errors("\n".join(silent + in_typewriter), tmp_path) == []


def test_pdflatex_does_refuse_a_sign_that_is_named(tmp_path):
    assert "U+0436" in errors(tex.escape("ж"), tmp_path)[0]


def test_a_table_without_columns_compiles(tmp_path):
    assert errors(md.Table([], []).to_latex(), tmp_path) == []


def test_a_diagram_wider_than_any_length_of_tex_compiles(tmp_path):
    chain = md.bbs_c(59)
    names = [f"{state}{'W' * 40}" for state in range(60)]
    text = md.dumps(md.Mealy(chain.transition, chain.output, state_names=names), "tikz")
    assert max(map(float, re.findall(r"\((-?[\d.]+),", text))) < 2**13
    assert errors(text, tmp_path, "tikz") == []
