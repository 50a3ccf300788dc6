// Small enhancements for ordinary pages: the animation player, the atlas filter, blocks that scroll.
"use strict";

function addPlayer(player, frames, interval) {
  const image = player.querySelector("img");
  const controls = Object.assign(document.createElement("div"), { className: "controls" });
  const button = Object.assign(document.createElement("button"), { textContent: "Play" });
  const slider = Object.assign(document.createElement("input"), {
    type: "range", min: 0, max: frames.length - 1, ariaLabel: "Frame",
  });
  let timer = null;
  const show = (frame) => { slider.value = frame; image.src = frames[frame]; };
  const pause = () => { clearInterval(timer); timer = null; button.textContent = "Play"; };
  button.addEventListener("click", () => {
    if (timer) return pause();
    button.textContent = "Pause";
    show(0);
    timer = setInterval(() => {
      if (slider.valueAsNumber === frames.length - 1) pause();
      else show(slider.valueAsNumber + 1);
    }, interval);
  });
  slider.addEventListener("input", () => { pause(); show(slider.valueAsNumber); });
  slider.value = frames.indexOf(image.getAttribute("src"));
  controls.append(button, slider);
  image.after(controls);
}

function addFilter(atlas) {
  const rows = [...atlas.querySelectorAll("[data-verdict]")];
  const squeezed = (text) => text.toLowerCase().replace(/\s/g, "");
  const apply = () => {
    const text = squeezed(atlas.querySelector("input").value);
    const choices = [...atlas.querySelectorAll("select")].filter((select) => select.value);
    for (const row of rows) {
      row.hidden = !squeezed(row.dataset.text).includes(text)
        || choices.some((select) => row.dataset[select.dataset.filter] !== select.value);
    }
    atlas.querySelector("output").value = `${rows.filter((row) => row.tagName === "TR" && !row.hidden).length} shown`;
  };
  atlas.addEventListener("input", apply);
  apply();
}

const SCROLLERS = "pre, .live-output, .table-wrapper, .math-wrapper, div.math";

// Tells the style sheet on which sides a block hides something.
function markHidden(blocks) {
  const sides = blocks.map(({ scrollLeft, scrollWidth, clientWidth }) => [scrollLeft > 1, scrollWidth - clientWidth - scrollLeft > 1]);
  blocks.forEach((block, i) => {
    block.classList.toggle("more-left", sides[i][0]);
    block.classList.toggle("more-right", sides[i][1]);
  });
}

// Typesetting, running a cell and filtering a table all change what fits.
function watchScrollers(article) {
  let frame;
  const mark = () => {
    cancelAnimationFrame(frame);
    frame = requestAnimationFrame(() => markHidden([...article.querySelectorAll(SCROLLERS)]));
  };
  new MutationObserver(mark).observe(article, { childList: true, subtree: true });
  new ResizeObserver(mark).observe(article);
  article.addEventListener("scroll", ({ target }) => target.matches(SCROLLERS) && markHidden([target]), true);
}

// A block that scrolls must be reachable without a mouse.
function focusScrollers() {
  for (const block of document.querySelectorAll(SCROLLERS)) {
    if (block.scrollWidth > block.clientWidth || block.scrollHeight > block.clientHeight) block.tabIndex = 0;
  }
}

function unfoldTarget() {
  const target = document.getElementById(location.hash.slice(1));
  if (target?.tagName === "DETAILS") target.open = true;
}

unfoldTarget();
addEventListener("hashchange", unfoldTarget);
addEventListener("toggle", focusScrollers, true);
for (const player of document.querySelectorAll(".player")) {
  addPlayer(player, player.dataset.frames.split(" "), Number(player.dataset.interval));
}
document.querySelectorAll("#atlas-list").forEach(addFilter);
document.querySelectorAll("article").forEach(watchScrollers);
addEventListener("resize", focusScrollers);
addEventListener("load", () => Promise.resolve(window.MathJax?.startup?.promise).then(focusScrollers));
