// The cells of a page together: what a run sends to Python, and which results an edit has outdated.
"use strict";

(() => {
  const { add, clear, make } = window.MealyOutputs;
  const store = window.MealyWork;
  const page = { run, markOutdated, isNumbered, hasEditsAbove };
  const cells = [...document.querySelectorAll(".live:not(:has(.live-refusal))")]
    .map((element, place) => new window.MealyCell(element, place + 1, page));
  const byElement = new Map(cells.map((cell) => [cell.element, cell]));

  const sharing = cells.filter((cell) => !cell.isAlone);
  const above = (cell) => (cell.isAlone ? [] : sharing.filter((other) => other.number < cell.number));
  const sourcesFor = (cell) => [...above(cell).map((other) => other.passedOn), cell.code];
  const isAsWritten = (cell, sources) => [...above(cell), cell].every((other, place) => other.written === sources[place]);

  function isNumbered(cell) {
    return sharing.length > 1 && !cell.isAlone;
  }

  function hasEditsAbove(cell) {
    return above(cell).some((other) => other.passedOn !== other.written);
  }

  // Running

  function run(target) {
    const chain = [...above(target), target];
    const sources = sourcesFor(target);
    const job = chain.map((cell, place) => ({
      number: cell.number,
      source: sources[place],
      shown: cell.editor !== null && !cell.isHeldBack,
      linked: cell.isLinked && !cell.isHeldBack,
      prompt: cell.isPrompt,
    }));
    const editors = chain.map((cell, place) => job[place].shown && cell.editor);
    const heldBack = chain.find((cell) => cell.isHeldBack);
    let running = null; // The cell whose records are coming
    // A cell may have been reset since the job was sent.
    const isShown = (cell) => cell && editors[chain.indexOf(cell)] === cell.editor;

    function begin(cell) {
      finish();
      running = cell;
      const its = sources.slice(0, chain.indexOf(cell) + 1);
      if (!cell.isAlone && !isAsWritten(cell, its)) {
        sharing.filter((other) => other.number > cell.number).forEach((below) => { below.isOvertaken = true; });
      }
      if (isShown(cell)) {
        cell.output.style.minHeight = `${cell.output.offsetHeight}px`; // The page stays where it is.
        clear(cell.output);
        Object.assign(cell, { computedFrom: its, isOvertaken: false });
        cell.report("");
      }
      target.report(cell === target ? "Running…" : `Running cell ${cell.number} above…`);
      markOutdated();
    }

    function finish(note) {
      if (!isShown(running)) return;
      const { output, element, computedFrom } = running;
      if (note) add(output, { kind: "note", text: note });
      const caption = isAsWritten(running, computedFrom) && element.querySelector(".live-built figcaption");
      if (caption) [...output.querySelectorAll("figure")].at(-1)?.append(caption.cloneNode(true));
      output.style.minHeight = "";
      running = null;
    }

    function end(note) {
      if (note && running !== target) {
        finish(note);
        begin(target);
      }
      finish(note);
      const remark = heldBack ? ` The linked code in cell ${heldBack.number} was not used.` : "";
      target.report(note ? "" : `Done.${remark}`, -1);
      markOutdated();
      focusScrollers();
    }

    window.MealyPython.run(job, (message) => {
      if (message.kind === "progress") showProgress(target, message);
      else if (message.kind === "cell") begin(cells[message.number - 1]);
      else if (message.kind === "done" || message.kind === "ended") end(message.text);
      else if (isShown(running)) {
        add(running.output, message);
        if (message.culprit) running.output.append(wayTo(cells[message.culprit - 1]));
      }
    });
  }

  function showProgress(cell, { what, megabytes, total }) {
    const whole = Math.max(Math.round(total), 1);
    if (!total) cell.report(`Loading ${what}…`);
    else if (megabytes < 0.9 * total) cell.report(`Loading ${what}: ${Math.floor(megabytes)} of ${whole} MB`);
    else cell.report(`Starting ${what} (${whole} MB)…`);
    Object.assign(cell.progress, { max: total || 1, value: total && megabytes, hidden: false });
  }

  function wayTo(cell) {
    const onclick = () => {
      cell.element.scrollIntoView();
      (cell.editor ?? cell.opener).focus();
    };
    return make("div", { className: "controls" }, make("button", { type: "button", onclick }, `Go to cell ${cell.number}`));
  }

  // Outdated results

  const notices = new Map();

  // `why` is false for a result that is current.
  function mark(result, why) {
    if (!result) return;
    result.classList.toggle("live-stale", Boolean(why));
    if (!why) return notices.get(result)?.remove();
    if (!notices.has(result)) notices.set(result, make("p", { className: "live-notice" }));
    result.before(Object.assign(notices.get(result), { textContent: `Outdated: ${why}` }));
  }

  // Some cells show a result and no code, and some are too heavy to run. Edits outdate those too.
  function markOutdated() {
    const BUILT = "this is the result for the page's own code, and not for your edit.";
    let isEdited = false;
    for (const element of document.querySelectorAll(".live, .cell")) {
      const cell = byElement.get(element);
      const built = element.querySelector(".live-built, .cell_output:not(.live-output)");
      const isHidden = cell?.editor && !cell.source.closest("details:not([open])");
      const followsEdit = isEdited && !cell?.isAlone;
      mark(built, !isHidden && (followsEdit || (cell && cell.code !== cell.written)) && BUILT);
      if (!cell) continue;
      mark(cell.output, cell.computedFrom && cell.output.hasChildNodes() && whyOutdated(cell));
      isEdited ||= !cell.isAlone && cell.passedOn !== cell.written;
    }
  }

  function whyOutdated(cell) {
    const differs = sourcesFor(cell).some((source, place) => source !== cell.computedFrom[place]);
    if (differs) return "the code has changed since this result. Press Run.";
    return cell.isOvertaken && "a cell above has run since this result. Press Run.";
  }

  // Work from an earlier visit, and from a link

  // A cell is named by its code, so that work finds it again when the page gains other cells.
  function nameCells() {
    const taken = new Set();
    for (const cell of cells) {
      cell.name = cell.element.dataset.name ?? store.digest(cell.written);
      while (taken.has(cell.name)) cell.name += "_";
      taken.add(cell.name);
    }
  }

  const named = (name) => cells.find((cell) => cell.name === name);

  function restore() {
    const kept = store.kept();
    for (const [name, { work, undone }] of kept) named(name)?.take(work, undone);
    for (const [name, { number, work }] of kept) {
      const code = work.own ?? work.linked;
      const home = [cells[number - 1], ...cells].find((cell) => cell && !cell.isLinked);
      if (!named(name) && code !== undefined && home?.receive(code, true)) store.keep(name, null);
    }
  }

  function followLink() {
    const link = store.linked();
    if (!link) return;
    const cell = named(link.name) ?? cells[link.number - 1] ?? cells.at(-1);
    cell.element.querySelector(".live-damaged")?.remove();
    if (link.code === null) {
      const text = "The link is damaged, or was cut short, so its code cannot be shown.";
      cell.element.prepend(make("p", { className: "live-notice live-damaged", role: "alert" }, text));
    } else if (cell.receive(link.code)) {
      store.forgetLink(); // Or a reload would put the link's code over the reader's changes to it.
    }
    // Formulas above it change the page's height.
    const show = () => cell.element.scrollIntoView({ behavior: "instant" });
    show();
    addEventListener("load", () => Promise.resolve(window.MathJax?.startup?.promise).then(show));
  }

  // The explorer rewrites its code. An editor that holds nothing of the reader's then closes.
  function followRewrites(cell) {
    let last = cell.written;
    new MutationObserver(() => {
      if (cell.written !== last && cell.work.own === undefined && !cell.isLinked) cell.take({}, cell.undone);
      last = cell.written;
    }).observe(cell.source, { childList: true });
  }

  if (!cells.length) return;
  nameCells();
  restore();
  followLink();
  cells.forEach(followRewrites);
  addEventListener("hashchange", followLink);
  addEventListener("toggle", markOutdated, true);
})();
