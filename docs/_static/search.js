// Sphinx's search drops numbers. This puts the atlas's codes, the paper's items and the glossary's
// terms first, and makes the excerpts readable.
"use strict";

const ITEMS = "paper/items", GLOSSARY = "reference/glossary";

// The names in one of the index's tables that lead to a page, each with its anchor there.
function namesOn(page, table) {
  const number = Search._index.docnames.indexOf(page);
  return Object.entries(table).flatMap(([name, places]) =>
    places.filter(([file, anchor]) => file === number && anchor).map(([, anchor]) => ({ page, name, anchor })));
}

// "Theorem 6.5" may be typed as "thm. 6.5" or "6.5". Under a wrong kind, the number decides.
function itemsFor(query) {
  const [, letters, number] = query.toLowerCase().replace("§", "section")
    .match(/\b(?:([a-z]+?)s?[.\s]*)?(\d+(?:\.\d+)?)/) ?? [];
  const numbered = namesOn(ITEMS, Search._index.alltitles).filter(({ name }) => name.endsWith(` ${number}`));
  const abbreviates = new RegExp(`^${[...(letters ?? "")].join(".*")}`, "i");
  const named = numbered.filter(({ name }) => letters?.length > 1 && abbreviates.test(name));
  return named.length || !number?.includes(".") ? named : numbered;
}

function termsFor(query) {
  const stems = (text) => splitQuery(text.toLowerCase()).map((word) => new Stemmer().stemWord(word)).join(" ");
  return namesOn(GLOSSARY, Search._index.indexentries).filter(({ name }) => stems(name) === stems(query));
}

// An entry may be typed as "MA-[4,2,7137,23]", or as its transition code with or without its neighbours.
function entriesFor(query) {
  const typed = query.trim().match(/^(?:ma\W*)?[[(]?(\d[\d\s,-]*)[\])]?$/i)?.[1].match(/\d+/g);
  if (!typed) return [];
  return Search._index.docnames.flatMap((page, number) => {
    const code = page.match(/^atlas\/([\d-]+)$/)?.[1].split("-");
    const fits = code && typed.includes(code[2]) && `,${code},`.includes(`,${typed},`);
    return fits ? [[page, Search._index.titles[number], "", "Atlas", 1000, "", "title"]] : [];
  });
}

// A result is [page, title, anchor, description, score, file, kind], and the best comes last.
const sphinxResults = Search._performSearch;
Search._performSearch = (query, ...terms) => {
  const { docnames, titles } = Search._index;
  const ours = [...itemsFor(query), ...termsFor(query)].map(({ page, name, anchor }) =>
    [page, name, `#${anchor}`, titles[docnames.indexOf(page)], 1000, "", "title"]);
  ours.unshift(...entriesFor(query));
  const isOurs = (result) => ours.some(([page, , anchor]) => page === result[0] && (!anchor || anchor === result[2]));
  const others = sphinxResults(query, ...terms).filter((result) => !isOurs(result));
  // Whoever types the exact name of a function wants that function.
  const exact = ([, title]) => title === `mealydoc.${query.trim()}`;
  return [...others.filter((result) => !exact(result)), ...ours.reverse(), ...others.filter(exact)];
};

const SYMBOLS = {
  gamma: "γ", delta: "δ", Delta: "Δ", varepsilon: "ε", eta: "η", lambda: "λ", mu: "μ", pi: "π", rho: "ρ",
  sigma: "σ", tau: "τ", varphi: "φ", psi: "ψ", le: "≤", leq: "≤", ge: "≥", geq: "≥", ne: "≠", simeq: "≃",
  pm: "±", times: "×", cdot: "·", circ: "∘", cup: "∪", in: "∈", to: "→", mapsto: "↦", sum: "Σ", infty: "∞",
  dots: "…", ldots: "…", cdots: "⋯", colon: ":", lvert: "|", rvert: "|", lfloor: "⌊", rfloor: "⌋",
  bmod: "mod", quad: " ", qquad: " ",
};
const LAYOUT = /\\(?:(?:begin|end)\{\w+\*?\}|(?:[bB]igg?[lr]?|left|right|math[a-z]+|text[a-z]*|operatorname|hline)(?![a-zA-Z]))/g;
const SCRIPTS = { _: ["0123456789+-aeijklmnstx", "₀₁₂₃₄₅₆₇₈₉₊₋ₐₑᵢⱼₖₗₘₙₛₜₓ"], "^": ["0123456789+-ijkmnrt", "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻ⁱʲᵏᵐⁿʳᵗ"] };

// A formula on one line, as one would type it in a letter. An unknown command leaves its name.
function plainMath(tex) {
  const grouped = (part) => (/^[\p{L}\p{N}]+$/u.test(part) ? part : `(${part})`);
  const script = (_, mark, part) => {
    const small = [...part].map((letter) => SCRIPTS[mark][1][SCRIPTS[mark][0].indexOf(letter)]);
    return small.every(Boolean) ? small.join("") : mark + (part.length > 1 ? `(${part})` : part);
  };
  let text = tex.trim().slice(2, -2).replace(/\\\\(\[\w+\])?/g, "; ").replace(LAYOUT, "").replace(/\\[,;:! ]|[&~]/g, " ")
    .replace(/\\\{/g, "｛").replace(/\\\}/g, "｝").replace(/\\([a-zA-Z]+)/g, (all, name) => SYMBOLS[name] ?? all)
    .replace(/\\tilde\s*\{?([^\s{}])\}?/g, "$1\u0303").replace(/([_^])([^{\\])/g, script);
  for (let before; before !== text;) { // From the innermost braces outwards
    before = text;
    text = text.replace(/([_^])\{([^{}]*)\}/g, script)
      .replace(/\\[dt]?frac\{([^{}]*)\}\{([^{}]*)\}/g, (_, above, below) => `${grouped(above)}/${grouped(below)}`)
      .replace(/\\binom\{([^{}]*)\}\{([^{}]*)\}/g, "($1 choose $2)");
  }
  return text.replace(/[\\{}]/g, "").replace(/｛/g, "{").replace(/｝/g, "}");
}

// The text from which an excerpt is cut
Search.htmlToText = (html, anchor) => {
  const page = new DOMParser().parseFromString(html, "text/html");
  const part = (anchor && page.getElementById(anchor.slice(1))) || page.querySelector("[role=main]");
  if (!part) return "";
  const each = (selector, change) => part.querySelectorAll(selector).forEach(change);
  each(".headerlink, script, style, svg, noscript, .controls", (node) => node.remove());
  each(".math", (node) => { node.textContent = plainMath(node.textContent); });
  each("th, td", (cell) => { cell.textContent = cell.textContent.trim() + (cell.nextElementSibling ? " | " : "; "); });
  each("p, div, li, summary, .tiles a, .tiles a > *", (node) => node.after(" "));
  return part.textContent.replace(/\s+/g, " ");
};

// A page on disk may not fetch its neighbours, from which the excerpts come.
if (location.protocol === "file:") DOCUMENTATION_OPTIONS.SHOW_SEARCH_SUMMARY = false;
