// Wires the explorer's fields, link and buttons together. Typed text only ever becomes text.
"use strict";

(() => {
  const { limits, atlas } = window.MEALY_DATA;
  const [model, pictures] = [window.MealyModel, window.MealyPictures];
  const element = (id) => document.getElementById(id);
  const fields = { a: element("code"), w: element("word"), t: element("steps") };
  const DEFAULTS = { a: "3,2,146,7", w: "1001100000111110", t: "15" };
  const STEP_MS = 650;

  let view = null; // The automaton, its atlas entry, the word and the rows; null while input is bad
  let time = 0;
  let place = 0;
  let timer = null;

  function complain(key, message) {
    element(`${fields[key].id}-message`).textContent = message;
    fields[key].setAttribute("aria-invalid", Boolean(message));
  }

  function read(key, reader) {
    try {
      complain(key, "");
      return reader(fields[key].value);
    } catch (error) {
      complain(key, error.message);
      return null;
    }
  }

  function compute() {
    const automaton = read("a", model.readAutomaton);
    const word = read("w", model.readWord);
    const steps = read("t", model.readSteps);
    if (word) showBoxes(word);
    if (!automaton || !word || steps === null) return null;
    try {
      const entry = atlas.find(({ code }) => code === automaton.code);
      return { automaton, entry, word, steps, rows: model.spacetime(automaton, word, steps) };
    } catch (error) {
      complain(error instanceof RangeError ? "t" : "a", error.message);
      return null;
    }
  }

  function update({ keepLink = false } = {}) {
    pause();
    view = compute();
    [time, place] = [0, 0];
    element("results").hidden = !view;
    element("spacetime-text").textContent = view ? model.asText(view.rows) : "";
    element("choice").value = view?.entry?.code ?? "";
    element("about").hidden = !view?.entry;
    element("copied").textContent = "";
    if (!view) return;
    const { automaton, entry, word, steps } = view;
    if (entry) Object.assign(element("about"), { href: entry.page, textContent: `${entry.verdict}: see the atlas` });
    if (!keepLink) history.replaceState(null, "", `#a=${automaton.code}&w=${word.join("")}&t=${steps}`);
    element("python").textContent = [
      "import matplotlib.pyplot as plt",
      "import mealydoc as md",
      "",
      `A = md.Mealy.from_code(${automaton.code.replaceAll(",", ", ")})`,
      `history = md.spacetime(A, "${word.join("")}", steps=${steps})`,
      "print(history)",
      "md.draw_spacetime(history)",
      "plt.show()",
    ].join("\n");
    element("spacetime").ariaLabel = `Spacetime of MA-[${automaton.code}] for t = 0 to ${steps}; its rows follow as text`;
    element("row").max = Math.max(steps - 1, 0);
    chooseRow(0);
  }

  // One tab stop for the whole row of boxes; the arrow keys move within it.
  function showBoxes(word) {
    const row = element("boxes");
    const count = Math.min(Math.max(word.length + 4, 24), limits.word);
    while (row.children.length > count) row.lastChild.remove();
    while (row.children.length < count) {
      const ariaLabel = `Box ${row.children.length}`;
      row.append(Object.assign(document.createElement("button"), { type: "button", tabIndex: -1, ariaLabel }));
    }
    [...row.children].forEach((button, box) => button.setAttribute("aria-pressed", word[box] === 1));
    if (!row.querySelector("[tabindex='0']")) row.firstChild.tabIndex = 0;
  }

  function focusBox(button) {
    if (!button) return;
    element("boxes").querySelector("[tabindex='0']").tabIndex = -1;
    button.tabIndex = 0;
    button.focus();
  }

  function chooseRow(row) {
    [time, place] = [Math.max(0, Math.min(row, view.steps - 1)), 0];
    element("row").value = time;
    pictures.spacetime(element("spacetime"), view.rows, time);
    showCarrier();
  }

  function showCarrier() {
    const row = view.rows[time];
    const { states, written } = model.pass(view.automaton, row);
    pictures.diagram(element("diagram"), view.automaton, view.entry?.layout, states[place], row[place]);
    pictures.tape(element("tape"), row, written, place);
    element("status").textContent = place < row.length
      ? `Box ${place}: q${states[place]} reads ${row[place]}, writes ${written[place]} and goes to q${states[place + 1]}.`
      : `The carrier leaves row ${time} in state q${states[place]}.`;
  }

  // Returns whether there was a box to move to. Past a row's end lies the next row.
  function move(boxes) {
    const width = view.rows[0].length;
    if (place + boxes > width && time + 1 < view.steps) chooseRow(time + 1);
    else if (place + boxes < 0 && time > 0) { chooseRow(time - 1); place = width; }
    else if (place + boxes > width || place + boxes < 0) return false;
    else place += boxes;
    showCarrier();
    return true;
  }

  function pause() {
    clearInterval(timer);
    timer = null;
    element("play").textContent = "Play";
    element("status").ariaLive = "polite";
  }

  function play() {
    const width = view.rows[0].length;
    if (place === width && !move(1)) chooseRow(0);
    if (matchMedia("(prefers-reduced-motion: reduce)").matches) return move(width - place);
    element("play").textContent = "Pause";
    element("status").ariaLive = "off";
    timer = setInterval(() => move(1) || pause(), STEP_MS);
  }

  function open(link) {
    const given = new URLSearchParams(link);
    for (const [key, field] of Object.entries(fields)) {
      field.value = (given.get(key) ?? DEFAULTS[key]).slice(0, 4 * limits.digits);
    }
    const unknown = [...given.keys()].some((key) => !Object.hasOwn(fields, key));
    const isAnchor = document.getElementById(link) !== null;
    element("link-message").textContent = unknown && !isAnchor
      ? "Part of the link was not understood. A link looks like #a=3,2,146,7&w=1001100&t=11." : "";
  }

  function followLink(event) {
    const link = location.hash.slice(1);
    if (event && document.getElementById(link)) return; // A jump within the page keeps the view.
    open(link);
    update({ keepLink: true });
  }

  async function copyPython() {
    try {
      await navigator.clipboard.writeText(element("python").textContent);
      element("copied").textContent = "Copied.";
    } catch {
      getSelection().selectAllChildren(element("python"));
      element("copied").textContent = "The code is selected: copy it with your keyboard.";
    }
  }

  function savePicture() {
    const canvas = document.createElement("canvas");
    pictures.spacetime(canvas, view.rows, null);
    Object.assign(document.createElement("a"), { href: canvas.toDataURL(), download: "spacetime.png" }).click();
  }

  const groups = new Map();
  for (const { code, name, verdict } of atlas) {
    const label = `${code.split(",")[0]} states`;
    if (!groups.has(label)) groups.set(label, Object.assign(document.createElement("optgroup"), { label }));
    groups.get(label).append(new Option(`${name ?? `MA-[${code}]`}, ${verdict}`, code));
  }
  element("choice").append(...groups.values());

  const on = (id, type, handler) => element(id).addEventListener(type, handler);
  for (const field of Object.values(fields)) on(field.id, "input", () => update());
  on("choice", "change", ({ target }) => {
    open(atlas.find(({ code }) => code === target.value).view);
    update();
  });
  on("boxes", "click", ({ target }) => {
    if (target.tagName !== "BUTTON") return;
    const balls = [...element("boxes").children].map((box) => (box.ariaPressed === "true") !== (box === target));
    fields.w.value = balls.slice(0, balls.lastIndexOf(true) + 1).map(Number).join("");
    focusBox(target);
    update();
  });
  on("boxes", "keydown", (event) => {
    const { target } = event;
    const next = {
      ArrowLeft: target.previousSibling, ArrowRight: target.nextSibling,
      Home: target.parentNode.firstChild, End: target.parentNode.lastChild,
    }[event.key];
    if (next) event.preventDefault();
    focusBox(next);
  });
  on("spacetime", "click", ({ offsetY, target }) => {
    pause();
    chooseRow(Math.round((offsetY / target.clientHeight) * (view.rows.length + 1)) - 1);
  });
  on("row", "change", ({ target }) => { pause(); chooseRow(Math.trunc(target.valueAsNumber) || 0); });
  on("back", "click", () => { pause(); move(-1); });
  on("forward", "click", () => { pause(); move(1); });
  on("play", "click", () => (timer ? pause() : play()));
  on("copy", "click", copyPython);
  on("save", "click", savePicture);
  addEventListener("hashchange", followLink);
  followLink();
})();
