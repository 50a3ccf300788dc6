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
    ∞ infty ≤ le ≥ ge ≠ ne ≈ approx ∈ in ∅ emptyset ⊥ bot ● bullet ○ circ`;
  const ESCAPES = new Map([
    ...[..."&%$#_{}"].map((sign) => [sign, `\\${sign}`]),
    ...[...SIGNS.matchAll(/(\S) (\w+)/g)].map(([, sign, name]) => [sign, `$\\${name}$`]),
    ["\\", "\\textbackslash{}"], ["~", "\\textasciitilde{}"], ["^", "\\textasciicircum{}"],
    ["<", "\\textless{}"], [">", "\\textgreater{}"], ["|", "\\textbar{}"],
    ['"', "\\texttt{\\char34}"], ["`", "\\textasciigrave{}"], ["−", "$-$"],
  ]);

  const escape = (text) => [...text.replace(/(?<![^ ])"([^"]+)"(?![^ :,;.])/g, "“$1”")]
    .map((sign) => ESCAPES.get(sign) ?? sign).join("")
    .replace(/([-',])(?=\1)/g, "$1{}")
    .replace(/[⁰¹²³⁴-⁹]+/g, (run) => `$^{${run.normalize("NFKC")}}$`)
    .replace(/[₀-₉]+/g, (run) => `$_{${run.normalize("NFKC")}}$`)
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
    return `\\begin{tabular}{${columnTypes(rows)}}\n${lines.join("")}\\end{tabular}\n`;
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
    return rows.map((row) => `${row.map(value).map(field).join(",") || '""'}\n`).join("");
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
