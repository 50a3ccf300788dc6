// Wires the explorer's fields, pictures and buttons together. Typed text only ever becomes text.
"use strict";

(() => {
  const { limits, atlas, family, letterColours } = window.MEALY_DATA;
  const [model, table, address] = [window.MealyModel, window.MealyTable, window.MealyAddress];
  const [{ readAutomaton, codeOf }, { readWord }] = [window.MealyNotation, window.MealyWords];
  const element = (id) => document.getElementById(id);
  const fields = { a: element("code"), w: element("word"), t: element("steps") };
  const offered = [...atlas, ...family];

  let automaton = null; // Null while its name or code is bad
  let view = null; // The automaton, the word, the rows and their colours; null while any input is bad
  let rowAt = null; // The row of the spacetime at a height in its picture
  const stepper = window.MealyStepper(element("follow"), (time) => {
    element("row").value = time;
    draw();
  });

  function draw() {
    if (!view) return;
    const scroller = element("scroller");
    const room = [scroller.offsetWidth - 2, parseFloat(getComputedStyle(scroller).maxHeight) - 2];
    const options = { litRow: Number(element("row").value), enlarged: element("enlarge").checked };
    const drawn = window.MealySpacetime.draw(element("spacetime"), view.coloured, room, options);
    rowAt = drawn.rowAt;
    element("zoom").hidden = !drawn.isCrowded;
    scroller.tabIndex = drawn.isCrowded && options.enlarged ? 0 : -1;
  }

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
    automaton = read("a", readAutomaton);
    const word = read("w", (text) => readWord(text, automaton?.letters ?? limits.letters));
    const [steps, ring] = [read("t", model.readSteps), element("ring").checked];
    if (word) showBoxes(word, ring);
    if (!automaton || !word || steps === null) return null;
    try {
      const rows = model.spacetime(automaton, word, steps, ring);
      return { automaton, word, steps, ring, rows, coloured: window.MealyColours.colouring(automaton, rows, ring) };
    } catch (error) {
      complain(error instanceof RangeError ? "t" : "a", error.message);
      return null;
    }
  }

  const chosen = () => automaton && offered.find(({ a, code }) => a === automaton.name || code === automaton.code);

  function show() {
    stepper.pause();
    view = compute();
    const entry = automaton && model.entryOf(automaton);
    element("results").hidden = element("export").hidden = element("spacetime").hidden = element("legend").hidden = !view;
    element("failure").textContent = view ? "" : Object.values(fields).map(({ id }) => element(`${id}-message`).textContent).find(Boolean);
    element("editor").hidden = !automaton;
    element("spacetime-text").textContent = view ? model.asText(view.rows) : "";
    element("choice").value = chosen()?.a ?? "";
    element("example").hidden = !chosen();
    element("about").hidden = !entry;
    element("copied").textContent = "";
    if (automaton) {
      table.show(element("table"), automaton);
      table.showProperties(element("properties"), automaton);
      element("more").disabled = automaton.states >= limits.states;
      element("fewer").disabled = automaton.states === 1 || automaton.states > limits.states;
    }
    if (entry) Object.assign(element("about"), { href: entry.page, textContent: `${entry.verdict}: see the atlas` });
    if (view) showView(view);
  }

  // Shows a change that the reader made, and enters it in the browser's history.
  function update(typedIn) {
    show();
    const a = automaton?.name?.replace(" ", "") ?? automaton?.code ?? fields.a.value;
    const [w, t] = view ? [view.word.join(""), view.steps] : [fields.w.value, fields.t.value];
    address.record({ a, w, t, ring: element("ring").checked }, typedIn);
  }

  function showView({ word, steps, ring, coloured }) {
    element("python").textContent = [
      "import matplotlib.pyplot as plt",
      "import mealydoc as md",
      "",
      `A = ${automaton.python}`,
      `history = md.spacetime(A, "${word.join("")}", steps=${steps}${ring ? ", periodic=True" : ""})`,
      "print(history)",
      "md.draw_spacetime(history)",
      "plt.show()",
    ].join("\n");
    element("spacetime").ariaLabel = `Spacetime of ${automaton.name ?? `MA-[${automaton.code}]`} for t = 0 to ${steps}; its rows follow as text`;
    element("key").replaceChildren(...coloured.key.filter(([, caption]) => caption).map(([colour, textContent]) => {
      const item = Object.assign(document.createElement("li"), { textContent });
      item.style.setProperty("--ball", colour);
      return item;
    }));
    element("row").max = Math.max(steps - 1, 0);
    showWaves();
    stepper.open(view);
  }

  function showWaves() {
    let [verdict, text] = ["", "On a ring the waves never part, so there is no verdict."];
    try {
      if (!view.ring) {
        const result = window.MealyWaves.scatter(view.automaton, view.word);
        verdict = result.verdict;
        text = {
          elastic: `${result.incoming}, before and after`,
          inelastic: `first ${result.incoming}; then ${result.outgoing}`,
          undecided: "The waves take too long to part here; the library's scatter goes further.",
        }[verdict];
      }
    } catch (error) {
      text = error.message;
    }
    Object.assign(element("verdict"), { textContent: verdict, className: `badge ${verdict}`, hidden: !verdict });
    element("waves").textContent = text;
  }

  // One tab stop for the whole row of boxes; the arrow keys move within it.
  function showBoxes(word, ring) {
    const row = element("boxes");
    const count = ring ? Math.max(word.length, 1) : Math.min(Math.max(word.length + 4, 24), limits.word);
    while (row.children.length > count) row.lastChild.remove();
    while (row.children.length < count) {
      const ariaLabel = `Box ${row.children.length}`;
      row.append(Object.assign(document.createElement("button"), { type: "button", tabIndex: -1, ariaLabel }));
    }
    [...row.children].forEach((button, box) => {
      button.value = word[box] ?? 0;
      button.textContent = word[box] && automaton?.letters > 2 ? word[box] : "";
      button.setAttribute("aria-pressed", word[box] > 0);
      button.style.setProperty("--ball", letterColours[word[box] - 1] ?? "");
    });
    if (!row.querySelector("[tabindex='0']")) row.firstChild.tabIndex = 0;
  }

  function focusBox(button) {
    if (!button) return;
    element("boxes").querySelector("[tabindex='0']").tabIndex = -1;
    button.tabIndex = 0;
    button.focus();
  }

  function open({ ring, isUnderstood, ...texts }) {
    for (const [key, field] of Object.entries(fields)) field.value = texts[key];
    element("ring").checked = ring;
    element("link-message").textContent = isUnderstood ? ""
      : "Part of the link was not understood. A link looks like #a=BBS-V(2)&w=1001100&t=11.";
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

  function savePicture(format) {
    const href = window.MealySaving[format](view.coloured, element("enlarge").checked);
    Object.assign(document.createElement("a"), { href, download: `spacetime.${format}` }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  }

  const groups = new Map();
  for (const { a, code, name, verdict } of atlas) {
    const label = `${code.split(",")[0]} states`;
    if (!groups.has(label)) groups.set(label, Object.assign(document.createElement("optgroup"), { label }));
    groups.get(label).append(new Option(`${name ?? `MA-[${code}]`}, ${verdict}`, a));
  }
  const others = Object.assign(document.createElement("optgroup"), { label: "The box-ball family" });
  others.append(...family.map(({ a }) => new Option(a)));
  const [fewest, ...larger] = groups.values();
  element("choice").append(fewest, others, ...larger);

  const on = (id, type, handler) => element(id).addEventListener(type, handler);
  for (const field of Object.values(fields)) {
    on(field.id, "input", () => update(field));
    on(field.id, "change", address.endTyping);
  }
  on("choice", "change", ({ target }) => {
    fields.a.value = target.value;
    update();
  });
  on("example", "click", () => {
    open({ ...address.parse(chosen().view), a: fields.a.value });
    update();
  });
  on("boxes", "click", ({ target }) => {
    if (target.tagName !== "BUTTON") return;
    target.value = (Number(target.value) + 1) % (automaton?.letters ?? 2);
    const word = [...element("boxes").children].map((box) => box.value).join("");
    fields.w.value = element("ring").checked ? word : word.replace(/0+$/, "");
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
  on("spacetime", "click", ({ offsetY }) => stepper.open(view, rowAt(offsetY)));
  on("enlarge", "change", draw);
  on("row", "change", ({ target }) => stepper.open(view, Math.trunc(target.valueAsNumber) || 0));
  on("ring", "change", () => update());
  const edit = (edited) => { fields.a.value = codeOf(edited); update(); };
  on("table", "change", () => edit(table.read(element("table"), automaton)));
  on("more", "click", () => edit(table.resized(automaton, automaton.states + 1)));
  on("fewer", "click", () => edit(table.resized(automaton, automaton.states - 1)));
  on("copy", "click", copyPython);
  on("save", "click", () => savePicture("png"));
  on("save-svg", "click", () => savePicture("svg"));
  addEventListener("resize", draw);
  address.follow((given) => {
    open(given);
    show();
  });
})();
