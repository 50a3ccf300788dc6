// One cell: its buttons, its editor, and the reader's work on it.
// It has the class live; its code is in .live-code, and its built result in .live-built.
"use strict";

window.MealyCell = (() => {
  const { clear, make } = window.MealyOutputs;
  const store = window.MealyWork;
  const KEYS = "Shift-Enter or Ctrl-Enter runs the code. Escape and then Tab leaves the editor.";
  const ORIGINS = {
    link: "This code comes from a link, and not from this site.",
    older: "This code was kept for a cell that the page no longer has.",
  };
  const isEmpty = (work) => work.own === undefined && work.linked === undefined;
  const button = (textContent, onclick) => make("button", { type: "button", textContent, onclick });

  return class Cell {
    // `own` is the reader's edit. `linked` is code from elsewhere, which hides it until Reset.
    work = {};
    // The work that Undo brings back
    undone = null;
    // Whether the reader has pressed Run on the linked code since the page was opened
    isPressed = false;
    // The code of the cells from the top down to this one, when its result was computed
    computedFrom = null;
    // Whether edited code above has run since then
    isOvertaken = false;
    editor = null;
    #runs = 0; // Those that have not ended

    // `page` runs cells, and hears of changes.
    constructor(element, number, page) {
      Object.assign(this, { element, number, page });
      this.source = element.querySelector(".live-code");
      this.isPrompt = element.classList.contains("live-prompt");
      // An example of the API reference, or a cell of an exercise, shares no names with others.
      this.isAlone = this.isPrompt || element.closest(".exercise") !== null;
      this.opener = button("Edit and run", () => { this.open(); this.editor.focus(); this.run(); });
      this.stop = Object.assign(button("Stop", window.MealyPython.stop), { disabled: true });
      this.undo = button("Undo", () => this.#undo());
      this.closedControls = make("div", { className: "controls live-opener" }, this.opener);
      this.status = make("span", { className: "live-status", role: "status" });
      this.progress = make("progress", { ariaLabel: "Download", hidden: true });
      this.output = make("div", { className: "live-output cell_output", ariaBusy: false });
      this.source.after(this.closedControls);
    }

    get written() {
      return (this.source.querySelector("pre") ?? this.source).textContent.trimEnd();
    }

    get isLinked() {
      return this.work.linked !== undefined;
    }

    // What the editor shows, and Run runs
    get code() {
      return this.work.linked ?? this.work.own ?? this.written;
    }

    // Whether the cells below go on from other code than the editor shows
    get isHeldBack() {
      return this.isLinked && !this.isPressed;
    }

    // What the cells below go on from
    get passedOn() {
      return this.isHeldBack ? this.work.own ?? this.written : this.code;
    }

    // Shows this work, without running it. False if the browser does not keep it.
    take(work, undone) {
      Object.assign(this, { work, undone, isPressed: false });
      this.close();
      if (!isEmpty(work)) this.open();
      if (undone) (this.editor ? this.share : this.opener).after(this.undo);
      return this.#keep();
    }

    receive(linked, isOlder = false) {
      return this.take({ own: this.work.own, linked, isOlder }, this.isLinked ? this.work : this.undone);
    }

    open() {
      this.editor = window.MealyEditor.create(this.code, { run: () => this.run(), changed: (code) => this.#edit(code) });
      this.share = button("Share", () => this.#share());
      const label = this.page.isNumbered(this) ? [make("span", { className: "live-number" }, `Cell ${this.number}`)] : [];
      const controls = make("div", { className: "controls" }, ...label, button("Run", () => this.run()),
        this.stop, button("Reset", () => this.#reset()), this.share, this.status, this.progress);
      const keys = make("p", { className: "live-keys" }, KEYS);
      this.panel = make("div", { className: "live-panel" }, this.editor.element, keys, controls, this.output);
      if (this.isLinked) {
        const origin = ORIGINS[this.work.isOlder ? "older" : "link"];
        this.panel.prepend(make("p", { className: "live-notice live-linked" }, `${origin} Read it first: it runs only when you press Run here.`));
      }
      this.report(this.isLinked ? "" : "Your edit is kept. Press Run for its result.");
      this.element.classList.add("live-open");
      this.source.closest("details")?.setAttribute("open", "");
      this.source.after(this.panel);
    }

    close() {
      if (this.#runs) window.MealyPython.stop();
      clear(this.output);
      this.undo.remove();
      this.panel?.remove();
      this.element.classList.remove("live-open");
      Object.assign(this, { editor: null, panel: null, computedFrom: null });
    }

    run() {
      this.isPressed = true;
      this.report("Waiting for Python…", +1);
      this.page.run(this);
    }

    // `change` counts a run that begins or ends.
    report(text, change = 0) {
      this.#runs += change;
      this.stop.disabled = !this.#runs;
      this.output.ariaBusy = this.#runs > 0;
      this.progress.hidden = true;
      if (this.status.textContent !== text) this.status.textContent = text;
    }

    #edit(code) {
      if (code === this.code) return;
      const own = code === this.written ? undefined : code;
      this.work = this.isLinked ? { ...this.work, linked: code } : { own };
      this.undone = null;
      this.undo.remove();
      if (!this.#runs) this.report("");
      this.#keep();
    }

    #keep() {
      const { number, work, undone } = this;
      const isKept = store.keep(this.name, isEmpty(work) && !undone ? null : { number, work, undone });
      if (!isKept) this.report("This browser does not keep your edits. Share gives a link that does.");
      this.page.markOutdated();
      return isKept;
    }

    #reset() {
      this.take(this.isLinked ? { own: this.work.own } : {}, isEmpty(this.work) ? this.undone : this.work);
      (this.editor ?? this.opener).focus();
    }

    #undo() {
      this.take(this.undone, this.isLinked ? this.work : null);
      this.editor.focus();
    }

    async #share() {
      const href = store.linkTo(this.number, this.name, this.code);
      if (!href) return this.report("This code is too long for a link.");
      const isCopied = await window.MealyCopy.toClipboard(href).then(() => true, () => false);
      const alone = this.page.hasEditsAbove(this) ? " It does not carry your edits in the cells above." : "";
      this.status.replaceChildren(make("a", { href }, "The link to this code"), isCopied ? " is copied." : " is ready to copy.", alone);
    }
  };
})();
