"""Text and tables as LaTeX that needs no package. The site repeats this in ``tables.js``."""

import re
import unicodedata
import warnings
from collections.abc import Sequence

from ..errors import MealyWarning

#: An article's line, the mean letter of its font, and the space around a column, in points
LINE, LETTER, PADDING = 345, 5, 12
#: A column with a longer phrase than this may be wrapped.
PHRASE = 24

_SIGNS = """
    \u03b1 alpha β beta γ gamma δ delta ε varepsilon ζ zeta η eta θ theta \u03b9 iota κ kappa
    λ lambda μ mu \u03bd nu ξ xi π pi \u03c1 rho \u03c3 sigma τ tau \u03c5 upsilon φ varphi χ chi
    ψ psi ω omega Γ Gamma Δ Delta Θ Theta Λ Lambda Ξ Xi Π Pi Σ Sigma Φ Phi Ψ Psi Ω Omega
    ∞ infty ≤ le ≥ ge ≠ ne ≈ approx ∈ in ∅ emptyset ⊥ bot ● bullet ○ circ
    ϵ epsilon ϑ vartheta ϕ phi ϖ varpi \u03f1 varrho ς varsigma \u03a5 Upsilon \u2113 ell ℵ aleph
    ∂ partial ∇ nabla \u22a4 top ∧ wedge \u2228 vee ∀ forall ∃ exists ⊢ vdash ⊣ dashv ⊨ models
    ∩ cap \u222a cup ⊂ subset ⊃ supset ⊆ subseteq ⊇ supseteq ∉ notin ∋ ni ≡ equiv \u223c sim
    ≃ simeq ≅ cong ≺ prec ≻ succ ≪ ll ≫ gg ∓ mp ⊕ oplus ⊖ ominus ⊗ otimes ⊙ odot ∘ circ ∙ bullet
    ⋅ cdot \u2217 ast ⋆ star ★ star \u2223 mid ∥ parallel ⋯ cdots ⋮ vdots ∑ sum ∏ prod √ surd
    ✓ surd ✔ surd ✗ times ✘ times ↔ leftrightarrow ↦ mapsto ⇒ Rightarrow ⇐ Leftarrow
    ⇔ Leftrightarrow ⟶ longrightarrow ⊔ sqcup ⊓ sqcap △ bigtriangleup ▽ bigtriangledown
    ◁ triangleleft ▷ triangleright ◇ diamondsuit ⋄ diamond ♠ spadesuit ♡ heartsuit ♢ diamondsuit
    ♣ clubsuit ♯ sharp ♭ flat ⌊ lfloor ⌋ rfloor ⌈ lceil ⌉ rceil
"""
_ESCAPES = str.maketrans(
    {
        **{character: "\\" + character for character in "&%$#_{}"},
        **{sign: f"$\\{name}$" for sign, name in re.findall(r"(\S) (\w+)", _SIGNS)},
        "\\": r"\textbackslash{}",
        "~": r"\textasciitilde{}",
        "^": r"\textasciicircum{}",
        "<": r"\textless{}",
        ">": r"\textgreater{}",
        "|": r"\textbar{}",
        '"': r"\texttt{\char34}",
        "`": r"\textasciigrave{}",
        "−": "$-$",
        "\u2032": r"$^{\prime}$",
        "″": r"$^{\prime\prime}$",
        "‴": r"$^{\prime\prime\prime}$",
        "□": r"\frame{\phantom{\rule{1.2ex}{1.2ex}}}",
        "■": r"\rule{1.2ex}{1.2ex}",
    }
)
_RAISED = re.compile("[⁰¹²³⁴-ⁿⁱᵃᵇᶜᵈᵉᵏᵐᵗ]+")
_LOWERED = re.compile("[₀-₎ₐ-ₓₕ-ₜᵢ-ᵥⱼ]+")
#: A sign that pdflatex (TeX Live 2022) does not set in an article without packages
_UNKNOWN = re.compile(
    r"[^\n -~"
    r"\u00a1-\u00aa\u00ac\u00ae-\u00ba\u00bc-\u00cf\u00d1-\u00dd\u00df-\u00ef\u00f1-\u00fd"
    r"\u00ff-\u0103\u0106-\u010f\u0112-\u0117\u011a-\u0125\u0128-\u012d\u0130-\u0137"
    r"\u0139-\u013e\u0141-\u0148\u014c-\u0165\u0168-\u0171\u0174-\u017e\u0192\u01c4-\u01d4"
    r"\u01e2-\u01e3\u01e6-\u01e9\u01f0\u01f4-\u01f5\u0218-\u021b\u0232-\u0233\u0237"
    r"\u02c6-\u02c7\u02d8-\u02d9\u02dc-\u02dd\u0e3f\u1e02-\u1e03\u1e0d\u1e1e-\u1e21\u1e25"
    r"\u1e30-\u1e31\u1e37\u1e43\u1e45\u1e47\u1e5b\u1e63\u1e6d\u1e8e-\u1e91\u1e9e"
    r"\u1ef2-\u1ef3\u2010-\u2016\u2018-\u2019\u201c-\u201d\u2020-\u2022\u2026\u2030-\u2031"
    r"\u203b\u203d\u2044\u204e\u2052\u20a1\u20a4\u20a6\u20a9\u20ab-\u20ac\u20b1\u2103"
    r"\u2116-\u2117\u211e\u2120\u2122\u2126-\u2127\u212e\u2190-\u2193\u2329-\u232a"
    r"\u2422-\u2423\u25e6\u25ef\u266a\u27e8-\u27e9\u3008-\u3009\ufb00-\ufb06"
    r"]"
)


def escape(line: str) -> str:
    """A line of text as LaTeX that prints it."""
    line = unicodedata.normalize("NFC", line)  # An accent joins its letter.
    line = re.sub(r'(?<![^ ])"([^"]+)"(?![^ :,;.])', r"“\1”", line)  # A quoted phrase
    line = re.sub(r"([-',])(?=\1)", r"\1{}", line.translate(_ESCAPES))  # No ligatures
    line = _RAISED.sub(lambda run: f"$^{{{_plain(run[0])}}}$", line)
    line = _LOWERED.sub(lambda run: f"$_{{{_plain(run[0])}}}$", line)
    return re.sub(r"\A( *)([\[*])", r"\1{\2}", line)  # A \\ before it would take these.


def _plain(small: str) -> str:
    return unicodedata.normalize("NFKC", small).replace("−", "-")


def number(text: str) -> str:
    """A number, which is a formula if it has a minus or is a fraction."""
    return f"${text}$" if re.fullmatch(r"-[\d.]+|-?\d+/\d+", text) else escape(text)


def column_types(columns: Sequence[Sequence[str]], numeric: Sequence[bool]) -> str:
    """Numbers go right and text left. Phrases wrap if the table would be wider than a line."""
    widths = [LETTER * max(map(len, column)) for column in columns]
    room = LINE - PADDING * len(columns)
    wraps = [
        sum(widths) > room and any(len(text) > PHRASE and " " in text for text in column)
        for column in columns
    ]
    room -= sum(width for width, wrap in zip(widths, wraps, strict=True) if not wrap)
    least = 40 if sum(wraps) == 1 else 20  # Narrower text would run off the foot of the page.
    percent = max(100 * room // (LINE * max(sum(wraps), 1)), least)
    paragraph = rf"p{{0.{percent}\linewidth}}"
    sides = ["r" if is_numeric else "l" for is_numeric in numeric]
    return "".join(paragraph if wrap else side for wrap, side in zip(wraps, sides, strict=True))


def environment(name: str, arguments: str, lines: list[str]) -> str:
    """The lines, indented, between a begin and an end, and a note on signs that do not compile."""
    body = "".join(f"  {line}\n" for line in lines)
    text = f"\\begin{{{name}}}{arguments}\n{body}\\end{{{name}}}\n"
    if unknown := dict.fromkeys(_UNKNOWN.findall(body)):
        signs = ", ".join(f"{sign} (U+{ord(sign):04X})" for sign in unknown)
        note = f"without further packages, pdflatex cannot set {signs}"
        warnings.warn(note, MealyWarning, stacklevel=3)
        text += f"% {note}\n"
    return text
