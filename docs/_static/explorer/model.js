// Reading what is typed, and stepping a table. Bad input throws an Error with a message to show.
"use strict";

window.MealyModel = (() => {
  const { limits, atlas } = window.MEALY_DATA;
  const count = (number) => number.toLocaleString("en");

  function digits(number, base, length, name) {
    const result = new Array(length);
    for (let place = length - 1; place >= 0; place--) {
      result[place] = Number(number % BigInt(base));
      number /= BigInt(base);
    }
    if (number) throw new Error(`${name} is out of range: it must be below ${base}^${length}.`);
    return result;
  }

  // Entry 2q + s of `next` and `written` belongs to state q and letter s.
  function readAutomaton(text) {
    if (text.length > 3 * limits.digits) throw new Error("The code is too long.");
    const plain = text.normalize("NFKC").replace(/[\u2010-\u2015\u2212]/g, "-").trim().toUpperCase();
    const named = atlas.find((entry) => entry.name === plain.replace(/\s/g, ""));
    const inner = (named?.code ?? plain).replace(/^(MA[\s-]*)?[[(]?/, "").replace(/[\])]?\.?$/, "");
    const parts = inner.split(/[\s,;]+/).filter(Boolean);
    if (parts.length !== 4 || !parts.every((part) => /^[0-9]+$/.test(part))) {
      throw new Error("A code is four whole numbers m, 2, k, l, such as 3,2,146,7.");
    }
    const [m, n, k, l] = parts.map(BigInt);
    if (n !== 2n) throw new Error("The explorer takes two letters: the second number must be 2.");
    if (m < 1n || m > limits.states) throw new Error(`The number of states must be 1 to ${limits.states}.`);
    const states = Number(m);
    return {
      code: [m, n, k, l].join(","),
      states,
      next: digits(k, states, 2 * states, "k"),
      written: digits(l, 2, 2 * states, "l"),
    };
  }

  function readWord(text) {
    const tooLong = new Error(`The word is past the limit of ${count(limits.word)} boxes.`);
    if (text.length > 4 * limits.word) throw tooLong;
    let word = text.replace(/[\s,]/g, "").replace(/[…⋯]$/, "");
    if (/^[01]*\.\.\.$/.test(word) && word.includes("0")) word = word.slice(0, -3);
    const letters = [...word.replace(/[.·]/g, "0")];
    const bad = letters.findIndex((letter) => letter !== "0" && letter !== "1");
    if (bad >= 0) throw new Error(`The letter “${letters[bad]}” at position ${bad} is not 0 or 1.`);
    if (letters.length > limits.word) throw tooLong;
    return letters.map(Number);
  }

  function readSteps(text) {
    if (!/^[0-9]{1,9}$/.test(text.trim()) || Number(text) > limits.steps) {
      throw new Error(`Steps must be a whole number from 0 to ${count(limits.steps)}.`);
    }
    return Number(text);
  }

  // The state before each box, the state after the last, and what is written.
  function pass(automaton, row) {
    const states = [0];
    const written = row.map((letter, box) => {
      const entry = 2 * states[box] + letter;
      states.push(automaton.next[entry]);
      return automaton.written[entry];
    });
    return { states, written };
  }

  // After m zeros the carrier is on a cycle, and m more show all that the cycle writes.
  function step(automaton, row, time) {
    const { written } = pass(automaton, row.concat(new Array(2 * automaton.states).fill(0)));
    written.length = written.lastIndexOf(1) + 1;
    if (written.length > row.length + automaton.states) {
      throw new Error(`Step ${time} never ends: this automaton emits ones forever on empty boxes.`);
    }
    return written;
  }

  function spacetime(automaton, word, steps) {
    const rows = [word];
    let width = word.length;
    for (let time = 1; time <= steps; time++) {
      rows.push(step(automaton, rows[time - 1], time));
      width = Math.max(width, rows[time].length);
      if (width * (steps + 1) > limits.cells) {
        throw new RangeError(`The spacetime is past the limit of ${count(limits.cells)} cells: take fewer steps.`);
      }
    }
    return rows.map((row) => row.concat(new Array(width - row.length).fill(0)));
  }

  function asText(rows) {
    const places = String(rows.length - 1).length;
    return rows.map((row, time) => `t=${String(time).padStart(places)}: ${row.join("")}`).join("\n");
  }

  return { readAutomaton, readWord, readSteps, pass, spacetime, asText };
})();
