// The frame of a walkthrough: it reads the word, and shows one scene at a time.
"use strict";

window.MealyWalkthrough = (() => {
  const MOST_BOXES = 20;
  // For each kind, the function from a word and the menus' values to its scenes. A scene has a
  // `sentence`, the elements of its `picture`, and a `label` that stands for the picture.
  const kinds = {};

  function element(classes, ...children) {
    const made = document.createElement("div");
    made.className = classes;
    made.append(...children);
    return made;
  }

  const counted = (number, thing, things = `${thing}s`) => `${number} ${number === 1 ? thing : things}`;

  // The boxes of a word. `classesAt` and `noteAt` get a position, and a note goes under its box.
  const tape = (word, classesAt = () => "", noteAt = () => "") => element("tape", ...word.map((letter, place) =>
    element("place", element(`square ${letter ? "full" : ""} ${classesAt(place)}`, letter), element("remark", noteAt(place)))));

  function readWord(typed) {
    const letters = [...typed.replace(/[\s,]/g, "")];
    const bad = letters.findIndex((letter) => letter !== "0" && letter !== "1");
    if (bad >= 0) throw new Error(`The letter “${letters[bad]}” at position ${bad} is not 0 or 1.`);
    if (!letters.length) throw new Error("Type a word of 0s and 1s, such as 01101.");
    if (letters.length > MOST_BOXES) throw new Error(`The word has ${letters.length} boxes, and the picture has room for ${MOST_BOXES}.`);
    return letters.map(Number);
  }

  function start(root, scenesOf) {
    const part = (name) => root.querySelector(`.${name}`);
    const field = root.querySelector("input");
    let [scenes, now] = [[], 0];

    // The buttons are never `disabled`, which would take the keyboard's focus away.
    function show() {
      part("back").setAttribute("aria-disabled", now === 0);
      part("forward").setAttribute("aria-disabled", now >= scenes.length - 1);
      part("paper").hidden = !scenes.length;
      field.setAttribute("aria-invalid", !scenes.length);
      if (!scenes.length) return;
      part("paper").replaceChildren(...scenes[now].picture);
      part("paper").setAttribute("aria-label", scenes[now].label);
      part("status").textContent = scenes[now].sentence;
    }

    function move(by) {
      if (!scenes[now + by]) return;
      now += by;
      show();
    }

    function restart() {
      const choices = Object.fromEntries([...root.querySelectorAll("select")].map(({ name, value }) => [name, value]));
      [scenes, now] = [[], 0];
      try {
        scenes = scenesOf(readWord(field.value), choices);
      } catch (error) {
        part("status").textContent = error.message;
      }
      show();
    }

    part("back").addEventListener("click", () => move(-1));
    part("forward").addEventListener("click", () => move(1));
    field.addEventListener("keydown", ({ key }) => key === "Enter" && move(1));
    root.addEventListener("input", restart);
    restart();
  }

  function define(kind, scenesOf) {
    kinds[kind] = scenesOf;
    for (const root of document.querySelectorAll(`.walkthrough[data-kind="${kind}"]`)) start(root, scenesOf);
  }

  return { counted, define, element, kinds, tape };
})();
