// Words of digits as people type or paste them, as the library's words/typed.py reads them.
// Bad input throws an Error to show.
"use strict";

window.MealyWords = (() => {
  const { limits } = window.MEALY_DATA;
  // Room for spaces and TeX around the letters
  const MOST_TEXT = 20 * limits.word;
  const ELLIPSIS = /(?:…|⋯|\\[cl]?dots|0\^\{?(?:∞|\\infty|\\N|N|ℕ)\}?)/.source;
  const THREE_DOTS = "(?:[.·⋅∙] ?){3}";
  // Numbers in a row, perhaps with dots for "and so on" that stand apart
  const ROW = /^\s*(?:\.{3}[\s,]+)?((?:(?:0|[1-9]\d*)(?:\.\d*)?(?:[eE][-+]?\d{1,2})?(?:[\s,]+|$))+)(?:\.{3}\s*)?$/;
  const OPENING = /^\s*(?:t ?= ?\d+ ?:|(?:np\.)?array(?=\())?\s*[$'"([{]*/;
  const POWER = /(?:\(([^()^]*)\)|([^\s,()^]))\s*\^\s*(?:\{\s*(\d{1,12})\s*\}|(\d{1,12}))/g;
  const TEX_SPACE = /\\(?:[\s,;:!>\\]|(?:q?quad|(?:thin|en)space)(?![a-z]))|~/g;
  const TEX_MATH = /^\s*(?:\\[([]|\$\$?)(.*?)(?:\\[)\]]|\$\$?)$/s;
  const TEX_FONT = /\\(?:mbox|(?:math|text)(?:tt|rm|bf|sf|it)?)\s*\{([^{}]*)\}/g;

  function checkLength(length, most) {
    if (length > most) throw new Error(`The word is past the limit of ${limits.word} boxes.`);
  }

  const withoutTex = (text) => text.replace(TEX_FONT, "$1").replace(TEX_SPACE, " ").trimEnd().replace(TEX_MATH, "$1");

  const withoutEnds = (text, mark) => text.trim().replace(new RegExp(`${mark}$`), "").replace(new RegExp(`^${mark}`), "");

  // Three dots at an end mean "and so on" only in a word that spells its empty boxes out.
  function withoutEllipsis(typed) {
    const text = withoutEnds(typed, ELLIPSIS);
    const rest = withoutEnds(text, THREE_DOTS);
    return rest.includes("0") && !/[.·⋅∙]/.test(rest) ? rest : text;
  }

  function withoutPowers(typed) {
    let text = typed.replace(/[⁰¹²³⁴⁵⁶⁷⁸⁹]+/g, "^{$&}");
    if (!text.includes("^")) return text;
    text = withoutEllipsis(text.replace(/^[$\s]+|[$\s]+$/g, "")).normalize("NFKC");
    const runsOn = /\^\s*\d+\s*\^\d*/.exec(text);
    if (runsOn) throw new Error(`“${runsOn[0]}” has two readings; write powers as 1^3 0^5.`);
    let length = text.length;
    const writtenOut = (power, group, letter, braced, bare) => {
      const [base, times] = [group ?? letter, Number(braced ?? bare)];
      checkLength((length += base.length * times), MOST_TEXT);
      return base.repeat(times);
    };
    while (text.search(POWER) >= 0) text = text.replace(POWER, writtenOut);
    return text;
  }

  function withoutBrackets(typed) {
    if (!/[$'"([{:]/.test(typed)) return typed;
    const text = typed.replace(OPENING, "").replace(/\], *dtype=[\w.]+|['"]/g, "").trimEnd().replace(/[$)\]}]+$/, "");
    if (!typed.includes("[")) return text;
    if (/\d[\s,]+(?:\.\.\.|…)[\s,]+\d/.test(text)) throw new Error("The pasted list was shortened with ...; give the whole word.");
    return text;
  }

  // A row of floats as whole numbers. Without a list or a zero, points are empty boxes.
  function withoutFloats(text, listed) {
    const row = ROW.exec(text)?.[1];
    if (!row?.includes(".") || !(listed || text.includes("0"))) return text;
    const numbers = row.split(/[\s,]+/).filter(Boolean);
    const tooLong = numbers.some((number) => /^\d\d/.test(number));
    const alone = numbers.length === 1 && !/\.0+(?!\d)/.test(numbers[0]);
    if (!listed && (tooLong || alone)) return text;
    const bad = numbers.find((number) => !Number.isInteger(Number(number)) || Number(number) > 9);
    if (bad) throw new Error(`The word is a row of numbers, and “${bad}” is not a letter.`);
    return numbers.map(Number).join(" ");
  }

  // The letters of a word over the digits below `size`.
  function readWord(typed, size) {
    checkLength(typed.length, MOST_TEXT);
    const written = withoutPowers(withoutTex(typed));
    const text = withoutFloats(withoutEllipsis(withoutBrackets(written)), written.includes("[")).normalize("NFKC")
      .replace(/[\s,\u200b]/g, "")
      .replace(/[.·⋅∙○◯◦□⚪]/g, "0");
    const letters = [...(size === 2 ? text.replace(/[●⬤•■⚫]/g, "1") : text)];
    const bad = letters.findIndex((letter) => !"0123456789".slice(0, size).includes(letter));
    if (bad >= 0) throw new Error(`The letter “${letters[bad]}” at position ${bad} is not 0 ${size > 2 ? "to" : "or"} ${size - 1}.`);
    checkLength(letters.length, limits.word);
    return letters.map(Number);
  }

  return { readWord };
})();
