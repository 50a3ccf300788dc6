// The field for a cell's code: plain at first, and prism-code-editor once that has been fetched.
"use strict";

window.MealyEditor = (() => {
  const EDITOR = "https://cdn.jsdelivr.net/npm/prism-code-editor@5.4.0/dist/";
  const { make } = window.MealyOutputs;
  let library = null;

  async function fetchLibrary() {
    const styled = new Promise((onload, onerror) => {
      document.head.prepend(make("link", { rel: "stylesheet", href: `${EDITOR}layout.css`, onload, onerror }));
    });
    const files = ["index", "extensions/commands/index", "prism/languages/python", "languages/python"];
    const [, core, commands] = await Promise.all([styled, ...files.map((file) => import(`${EDITOR}${file}.js`))]);
    return { ...core, ...commands };
  }

  function plainField(value) {
    const field = make("textarea", { value, spellcheck: false, wrap: "off", rows: value.split("\n").length });
    field.addEventListener("input", () => { field.rows = field.value.split("\n").length; });
    field.addEventListener("keydown", (event) => {
      if (event.key !== "Enter" || event.isComposing) return;
      event.preventDefault();
      const line = field.value.slice(0, field.selectionStart).split("\n").at(-1);
      const indent = line.match(/^ */)[0] + (line.trimEnd().endsWith(":") ? "    " : "");
      document.execCommand("insertText", false, `\n${indent}`); // The one way that keeps undo
    });
    return field;
  }

  function label(field) {
    field.ariaLabel = "Python code";
    for (const help of ["autocapitalize", "autocorrect", "autocomplete"]) field.setAttribute(help, "off");
    return field;
  }

  // These keys are taken before the field sees them. After Escape, Tab moves on and does not indent.
  function takeKeys(element, run) {
    let isLeaving = false;
    element.addEventListener("focusin", () => { isLeaving = false; });
    element.addEventListener("keydown", (event) => {
      const { key, shiftKey, ctrlKey, metaKey, isComposing } = event;
      if (isComposing || key === "Shift") return;
      const runs = key === "Enter" && (shiftKey || ctrlKey || metaKey);
      if (runs || key === "Escape" || (key === "Tab" && isLeaving)) event.stopPropagation();
      isLeaving = key === "Escape";
      if (runs) {
        event.preventDefault();
        run();
      }
    }, true);
  }

  // `changed` gets the new code after each edit.
  function create(value, { run, changed }) {
    let field = label(plainField(value));
    const element = make("div", { className: "live-editor" }, field);
    takeKeys(element, run);
    field.addEventListener("input", () => changed(field.value));

    async function enrich() {
      if (location.protocol === "file:") return; // No cell can run there.
      const pce = await (library ??= fetchLibrary().catch(() => null));
      if (!pce) return;
      const [plain, hadFocus] = [field, document.activeElement === field];
      const editor = pce.createEditor(element, { language: "python", value: plain.value, tabSize: 4 },
        pce.editorCommands(pce.defaultKeymap), pce.editHistory());
      editor.on("update", changed);
      field = label(editor.textarea);
      field.setSelectionRange(plain.selectionStart, plain.selectionEnd, plain.selectionDirection);
      plain.remove();
      if (hadFocus) field.focus({ preventScroll: true });
    }

    element.addEventListener("focusin", enrich, { once: true });
    return {
      element,
      focus() {
        field.setSelectionRange(0, 0);
        field.focus({ preventScroll: true });
      },
    };
  }

  return { create };
})();
