// Aligns the numbers in tables, and gives each table of data buttons that copy it.
// LaTeX and CSV come out as Table.to_latex and Table.to_csv write them; a browser test compares both.
"use strict";

window.MealyCopy = (() => {
  const root = new URL("..", document.currentScript.src).href;
  const make = (tag, properties) => Object.assign(document.createElement(tag), properties);

  // LaTeX, as in mealydoc/_support/tex.py

  const [LINE, LETTER, PADDING, PHRASE] = [345, 5, 12, 24];
  const SIGNS = `
    α alpha β beta γ gamma δ delta ε varepsilon ζ zeta η eta θ theta ι iota κ kappa
    λ lambda μ mu ν nu ξ xi π pi ρ rho σ sigma τ tau υ upsilon φ varphi χ chi
    ψ psi ω omega Γ Gamma Δ Delta Θ Theta Λ Lambda Ξ Xi Π Pi Σ Sigma Φ Phi Ψ Psi Ω Omega
    ∞ infty ≤ le ≥ ge ≠ ne ≈ approx ∈ in ∅ emptyset ⊥ bot ● bullet ○ circ
    ϵ epsilon ϑ vartheta ϕ phi ϖ varpi ϱ varrho ς varsigma Υ Upsilon ℓ ell ℵ aleph
    ∂ partial ∇ nabla ⊤ top ∧ wedge ∨ vee ∀ forall ∃ exists ⊢ vdash ⊣ dashv ⊨ models
    ∩ cap ∪ cup ⊂ subset ⊃ supset ⊆ subseteq ⊇ supseteq ∉ notin ∋ ni ≡ equiv ∼ sim
    ≃ simeq ≅ cong ≺ prec ≻ succ ≪ ll ≫ gg ∓ mp ⊕ oplus ⊖ ominus ⊗ otimes ⊙ odot ∘ circ ∙ bullet
    ⋅ cdot ∗ ast ⋆ star ★ star ∣ mid ∥ parallel ⋯ cdots ⋮ vdots ∑ sum ∏ prod √ surd
    ✓ surd ✔ surd ✗ times ✘ times ↔ leftrightarrow ↦ mapsto ⇒ Rightarrow ⇐ Leftarrow
    ⇔ Leftrightarrow ⟶ longrightarrow ⊔ sqcup ⊓ sqcap △ bigtriangleup ▽ bigtriangledown
    ◁ triangleleft ▷ triangleright ◇ diamondsuit ⋄ diamond ♠ spadesuit ♡ heartsuit ♢ diamondsuit
    ♣ clubsuit ♯ sharp ♭ flat ⌊ lfloor ⌋ rfloor ⌈ lceil ⌉ rceil`;
  const ESCAPES = new Map([
    ...[..."&%$#_{}"].map((sign) => [sign, `\\${sign}`]),
    ...[...SIGNS.matchAll(/(\S) (\w+)/g)].map(([, sign, name]) => [sign, `$\\${name}$`]),
    ["\\", "\\textbackslash{}"], ["~", "\\textasciitilde{}"], ["^", "\\textasciicircum{}"],
    ["<", "\\textless{}"], [">", "\\textgreater{}"], ["|", "\\textbar{}"],
    ['"', "\\texttt{\\char34}"], ["`", "\\textasciigrave{}"], ["−", "$-$"],
    ["′", "$^{\\prime}$"], ["″", "$^{\\prime\\prime}$"], ["‴", "$^{\\prime\\prime\\prime}$"],
    ["□", "\\frame{\\phantom{\\rule{1.2ex}{1.2ex}}}"], ["■", "\\rule{1.2ex}{1.2ex}"],
  ]);
  const UNKNOWN = new RegExp([
    "[^\\n -~",
    "\u00a1-\u00aa\u00ac\u00ae-\u00ba\u00bc-\u00cf\u00d1-\u00dd\u00df-\u00ef\u00f1-\u00fd",
    "\u00ff-\u0103\u0106-\u010f\u0112-\u0117\u011a-\u0125\u0128-\u012d\u0130-\u0137",
    "\u0139-\u013e\u0141-\u0148\u014c-\u0165\u0168-\u0171\u0174-\u017e\u0192\u01c4-\u01d4",
    "\u01e2-\u01e3\u01e6-\u01e9\u01f0\u01f4-\u01f5\u0218-\u021b\u0232-\u0233\u0237",
    "\u02c6-\u02c7\u02d8-\u02d9\u02dc-\u02dd\u0e3f\u1e02-\u1e03\u1e0d\u1e1e-\u1e21\u1e25",
    "\u1e30-\u1e31\u1e37\u1e43\u1e45\u1e47\u1e5b\u1e63\u1e6d\u1e8e-\u1e91\u1e9e",
    "\u1ef2-\u1ef3\u2010-\u2016\u2018-\u2019\u201c-\u201d\u2020-\u2022\u2026\u2030-\u2031",
    "\u203b\u203d\u2044\u204e\u2052\u20a1\u20a4\u20a6\u20a9\u20ab-\u20ac\u20b1\u2103",
    "\u2116-\u2117\u211e\u2120\u2122\u2126-\u2127\u212e\u2190-\u2193\u2329-\u232a",
    "\u2422-\u2423\u25e6\u25ef\u266a\u27e8-\u27e9\u3008-\u3009\ufb00-\ufb06",
    "]",
  ].join(""), "gu");
  const plain = (small) => small.normalize("NFKC").replaceAll("−", "-");

  const escape = (text) => [...text.normalize("NFC").replace(/(?<![^ ])"([^"]+)"(?![^ :,;.])/g, "“$1”")]
    .map((sign) => ESCAPES.get(sign) ?? sign).join("")
    .replace(/([-',])(?=\1)/g, "$1{}")
    .replace(/[⁰¹²³⁴-ⁿⁱᵃᵇᶜᵈᵉᵏᵐᵗ]+/g, (run) => `$^{${plain(run)}}$`)
    .replace(/[₀-₎ₐ-ₓₕ-ₜᵢ-ᵥⱼ]+/g, (run) => `$_{${plain(run)}}$`)
    .replace(/^( *)([[*])/, "$1{$2}");

  // Line breaks and other signs that do not print are spelled out as Python does.
  const oneLine = (text) => text.replace(/(?! )[\p{C}\p{Z}]/gu, (sign) => {
    const code = sign.codePointAt(0);
    const [mark, digits] = code < 0x100 ? ["x", 2] : code < 0x10000 ? ["u", 4] : ["U", 8];
    return { "\n": "\\n", "\r": "\\r", "\t": "\\t" }[sign] ?? `\\${mark}${code.toString(16).padStart(digits, "0")}`;
  });

  function columnTypes(rows) {
    const columns = columnsOf(rows);
    const texts = columns.map((column) => column.map((cell) => [...oneLine(cell.text)]));
    const sum = (numbers) => numbers.reduce((a, b) => a + b, 0);
    const widths = texts.map((column) => LETTER * Math.max(...column.map((text) => text.length)));
    const room = LINE - PADDING * columns.length;
    const wraps = texts.map((column) => sum(widths) > room && column.some((text) => text.length > PHRASE && text.includes(" ")));
    const rest = room - sum(widths.filter((_, i) => !wraps[i]));
    const percent = Math.max(Math.floor(100 * rest / (LINE * sum(wraps))), sum(wraps) === 1 ? 40 : 20);
    return columns.map((column, i) => (wraps[i] ? `p{0.${percent}\\linewidth}` : isNumeric(column) ? "r" : "l")).join("");
  }

  function latex(rows) {
    const written = (cell) => (cell.kind === "number" && /^(-[\d.]+|-?\d+\/\d+)$/.test(cell.text) ? `$${cell.text}$` : cell.tex);
    const [head, ...body] = rows.map((row) => `${row.map(written).join(" & ")} \\\\`);
    const lines = ["\\hline", head, "\\hline", ...body, "\\hline"].map((line) => `  ${line}\n`);
    const signs = [...new Set(lines.join("").match(UNKNOWN))]
      .map((sign) => `${sign} (U+${sign.codePointAt(0).toString(16).toUpperCase().padStart(4, "0")})`);
    const note = signs.length ? `% without further packages, pdflatex cannot set ${signs.join(", ")}\n` : "";
    return `\\begin{tabular}{${columnTypes(rows)}}\n${lines.join("")}\\end{tabular}\n${note}`;
  }

  // CSV and Python

  // A number loses its commas and the star of a remark, and a power of ten is written out.
  function value({ kind, text }) {
    if (kind === "truth") return text === "yes" ? "True" : "False";
    if (kind !== "number") return text;
    return text.replace(/[,*]/g, "").replace(/^10\^(\d+)$/, (_, zeros) => "1" + "0".repeat(zeros));
  }

  function csv(rows) {
    const field = (text) => (/[",\n\r]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);
    // An apostrophe keeps a text from being a formula, as in mealydoc/_support/spreadsheet.py.
    const isFormula = ({ kind, text }) => kind === "text" && /^([\t\r]|[\0- ]*[-+=@].)/s.test(text) && !/^-\d+(\.\d+)?([eE][-+]?\d+)?$/.test(text);
    const hasGuards = rows.flat().some(isFormula);
    const isMark = (cell) => cell === rows[0][0] && cell.text === "state";
    const guarded = (cell) => (hasGuards && (isFormula(cell) || cell.text.startsWith("'") || isMark(cell)) ? `'${cell.text}` : value(cell));
    return rows.map((row) => `${row.map(guarded).map(field).join(",") || '""'}\n`).join("");
  }

  function pandas([head, ...body]) {
    function literal(cell) {
      const text = value(cell);
      if (cell.kind === "text") return text ? JSON.stringify(text) : "None";
      return text.replace(/^(.*)\/(.*)$/, "Fraction($1, $2)").replace(/^-?(inf|nan)$/, 'float("$&")');
    }
    const fractions = body.flat().some((cell) => cell.kind === "number" && cell.text.includes("/"));
    return [
      ...(fractions ? ["from fractions import Fraction", ""] : []),
      "import pandas as pd", "", "table = pd.DataFrame(", "    [",
      ...body.map((row) => `        [${row.map(literal).join(", ")}],`),
      "    ],", `    columns=[${head.map((cell) => JSON.stringify(cell.text)).join(", ")}],`, ")", "",
    ].join("\n");
  }

  // Reading a table. A cell is its element, its kind, its text and its TeX.

  const columnsOf = (rows) => rows[0].map((_, i) => rows.map((row) => row[i]));
  const filled = (column) => column.slice(1).filter((cell) => cell.text);
  const isNumeric = (column) => filled(column).length > 0 && filled(column).every((cell) => cell.kind === "number");

  // The text and the TeX of written content. A formula is its TeX in both.
  function spelled(node) {
    if (node.nodeType === Node.TEXT_NODE) {
      const text = node.data.replace(/\s+/g, " ");
      return { text, tex: escape(text) };
    }
    if (node.classList?.contains("math")) {
      const typeset = node.querySelector("mjx-container") && MathJax.startup.document.getMathItemsWithin(node)[0];
      const tex = `$${(typeset?.math ?? node.textContent.trim().slice(2, -2)).replace(/\s+/g, " ")}$`;
      return { text: tex, tex };
    }
    const parts = [...node.childNodes].map(spelled);
    const [text, tex] = ["text", "tex"].map((form) => parts.map((part) => part[form]).join(""));
    if (node.tagName === "SUP") return { text: `^${text}`, tex: `$^{${tex}}$` };
    if (node.tagName === "CODE") return { text, tex: `\\texttt{${tex}}` };
    return node.tagName === "BR" ? { text: " ", tex: " " } : { text, tex };
  }

  // The cells of a Table say their kind. In other tables a column of digits is numbers, unless
  // it could be words of 0 and 1 and its author has not aligned it right.
  function read(table) {
    const rows = [...table.rows].map((row) => [...row.cells].map((element) => {
      const { kind } = element.dataset;
      if (kind) return { element, kind, text: element.textContent, tex: escape(oneLine(element.textContent)) };
      const { text, tex } = spelled(element);
      return { element, kind: "text", text: text.trim(), tex: tex.trim() };
    }));
    const NUMBER = /^(-?(0|[1-9]\d*|[1-9]\d{0,2}(,\d{3})+)(\/\d+|(\.\d+)?(e[-+]?\d+)?)|10\^\d+)$/;
    for (const cells of columnsOf(rows).map(filled)) {
      const numbers = cells.filter(({ element, text }) => !element.dataset.kind && NUMBER.test(text));
      const evident = numbers.length === cells.length && cells.some(({ text }) => /[^01]/.test(text));
      for (const cell of numbers) if (evident || cell.element.matches(".text-right")) cell.kind = "number";
    }
    return rows;
  }

  // The buttons

  async function toClipboard(text) {
    if (navigator.clipboard) return navigator.clipboard.writeText(text);
    // A page that is served without https has only the older way.
    const fill = (event) => { event.clipboardData.setData("text/plain", text); event.preventDefault(); };
    addEventListener("copy", fill, { once: true });
    if (!document.execCommand("copy")) throw new Error("refused");
  }

  function buttons(table) {
    const line = make("div", { className: "copy-table", role: "group", ariaLabel: "Copy the table" });
    const status = make("span", { role: "status" });
    line.append("Copy as");
    for (const [name, write] of Object.entries({ LaTeX: latex, CSV: csv, pandas })) {
      const button = make("button", { type: "button", textContent: name, ariaLabel: `Copy as ${name}` });
      button.addEventListener("click", async () => {
        const shown = read(table).filter(([first]) => !first.element.parentElement.hidden);
        status.textContent = await toClipboard(write(shown)).then(() => "Copied", () => "Not allowed");
      });
      button.addEventListener("blur", () => { status.textContent = ""; });
      line.append(button);
    }
    line.append(status);
    return line;
  }

  // A table of the reference holds data only if it has numbers, and one with pictures never.
  function offer(wrapper) {
    const table = wrapper.querySelector("table");
    const widths = new Set([...table.rows].map((row) => row.cells.length));
    if (widths.size !== 1 || widths.has(0) || table.querySelector("img, input, select")) return;
    const numeric = columnsOf(read(table)).filter(isNumeric);
    for (const { element } of numeric.flat()) element.style.textAlign = "right";
    const reference = ["api/", "reference/"].some((folder) => location.href.startsWith(root + folder));
    if (numeric.length || !reference || wrapper.matches(".computed")) wrapper.after(buttons(table));
  }

  document.querySelectorAll("article .table-wrapper:has(table)").forEach(offer);
  return { offer, toClipboard };
})();
