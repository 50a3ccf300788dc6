// The tour's machine with one arrow to change. The explorer's scripts do the mathematics, and this
// puts their answers into plain words.
"use strict";

(() => {
  const { colours } = window.MEALY_DATA;
  const [model, { readAutomaton, codeOf }] = [window.MealyModel, window.MealyNotation];
  const root = document.querySelector(".one-arrow");
  const part = (name) => root.querySelector(`.${name}`);
  const make = (tag, options) => Object.assign(document.createElement(tag), options);
  const chosen = (name) => part(name).selectedOptions[0].text;

  const original = readAutomaton(root.dataset.start);
  const [word, steps] = [window.MealyWords.readWord(root.dataset.word, 2), Number(root.dataset.steps)];
  const width = model.spacetime(original, word, steps)[0].length + 2;
  let automaton = original;

  // For each property its name in the tour, and what to say when it fails. No two arrows of the
  // original end alike, so the changed arrow is one of any two that do.
  const TESTS = {
    bijective: ["Can be undone", () => `two arrows leave ${chosen("output")} and go to ${chosen("target")}, so you cannot tell which was taken`],
    "particle preserving": ["Accounts for every ball", () => "whatever load each state stands for, some arrow makes or loses balls"],
    transitive: ["Reaches every state", (reason) => reason],
    minimal: ["Needs every state", (reason) => reason],
    "locally interacting": ["Forgets", () => "it can remember a ball for ever, however many empty boxes follow"],
  };

  // A box depends only on those to its left, so these rows are right even if a step never ends.
  function firstBoxes() {
    const rows = [Array.from({ length: width }, (_, box) => word[box] ?? 0)];
    while (rows.length <= steps) rows.push(model.pass(automaton, rows.at(-1)).written);
    return rows;
  }

  function whatIsSeen(isPreserving) {
    if (codeOf(automaton) === original.code) return "Nothing is changed: the fast wave passes through the slow one.";
    let rows;
    try {
      rows = model.spacetime(automaton, word, steps);
    } catch {
      return "The carrier never stops putting balls down, so a step never ends.";
    }
    const [first, last] = [rows[0].join(""), rows.at(-1).join("")];
    const [before, after] = [first, last].map((row) => row.replaceAll("0", "").length);
    const count = `Of ${before} balls, ${after || "none"} ${after > 1 ? "are" : "is"} left after ${steps} steps.`;
    if (after > before) return `Balls come from nowhere. After ${steps} steps, ${before} have become ${after}.`;
    if (after < before) return `${isPreserving ? "The carrier walks off with balls" : "Balls vanish"}. ${count}`;
    if (first === last) return "Nothing moves any more.";
    const shape = (row) => row.replace(/^0+|0+$/g, "");
    if (shape(first) === shape(last)) return "All balls move at one speed, so the waves never meet.";
    return `There are still ${before} balls after ${steps} steps.`;
  }

  function draw() {
    const coloured = { numbers: firstBoxes(), key: [[colours.blue, ""]] };
    window.MealySpacetime.draw(root.querySelector("canvas"), coloured, [part("history").clientWidth, 230], {});
  }

  function show() {
    const [entry, output, target] = ["arrow", "output", "target"].map((name) => Number(part(name).value));
    automaton = { states: original.states, letters: 2, next: original.next.with(entry, target), written: original.written.with(entry, output) };
    const reasons = window.MealyProperties.reasons(automaton);
    window.MealyPictures.diagram(part("diagram"), automaton, null, Math.floor(entry / 2), entry % 2);
    draw();
    part("seen").textContent = whatIsSeen(!reasons["particle preserving"]);
    root.querySelector("canvas").ariaLabel = `The spacetime. ${part("seen").textContent}`;
    part("tests").replaceChildren(...Object.entries(TESTS).map(([property, [name, explain]]) => {
      const [item, reason] = [make("li"), reasons[property]];
      item.dataset.property = property;
      item.append(make("span", { className: `badge ${reason ? "fails" : "holds"}`, textContent: `${name}: ${reason ? "no" : "yes"}` }));
      if (reason) item.append(` ${explain(reason)}`);
      return item;
    }));
    root.querySelector(".onward a").hash = `a=${codeOf(automaton)}&w=${word.join("")}&t=${steps}`;
  }

  // Only one arrow is ever changed: choosing another puts the last one back.
  function restore() {
    const entry = part("arrow").value;
    [part("output").value, part("target").value] = [original.written[entry], original.next[entry]];
    show();
  }

  part("arrow").addEventListener("change", restore);
  part("restore").addEventListener("click", restore);
  for (const name of ["output", "target"]) part(name).addEventListener("change", show);
  addEventListener("resize", draw);
  part("arrow").value = 3; // One with several ways to go wrong
  restore();
})();
