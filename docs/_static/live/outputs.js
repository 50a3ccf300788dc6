// Turns the records of a cell into the elements that the built page has. Text only becomes text.
"use strict";

window.MealyOutputs = (() => {
  const explorer = new URL("../../explorer.html", document.currentScript.src).href;
  const make = (tag, properties, ...children) => {
    const element = Object.assign(document.createElement(tag), properties);
    element.append(...children);
    return element;
  };

  function table({ rows: [head, ...body] }) {
    const cell = (tag, [textContent, kind]) => {
      const element = make(tag, { textContent });
      element.dataset.kind = kind;
      return element;
    };
    const row = (cells, tag) => make("tr", {}, ...cells.map((content) => cell(tag, content)));
    return make("div", { className: "table-wrapper computed" }, make("table", {},
      make("thead", {}, row(head, "th")), make("tbody", {}, ...body.map((cells) => row(cells, "td")))));
  }

  function picture({ images, interval, width, height, alt, links }) {
    const sources = images.map((image) => `data:image/png;base64,${image}`);
    const src = sources[Math.floor(sources.length / 2)];
    const figure = make("figure", {}, make("img", { className: "picture", src, width, height, alt }));
    if (interval) {
      figure.className = "player";
      addPlayer(figure, sources, interval);
    }
    const anchors = links.filter(([, link]) => link.startsWith("explorer.html#"))
      .map(([textContent, link]) => make("a", { textContent, href: explorer + link.slice(link.indexOf("#")) }));
    if (anchors.length) {
      figure.append(make("p", { className: "explore" }, "Explore ", ...anchors.flatMap((a) => [" · ", a]).slice(1)));
    }
    return figure;
  }

  // The file has no type, so that a browser saves it and never shows it as a page of this site.
  function file({ name, data }) {
    const bytes = Uint8Array.from(atob(data), (sign) => sign.charCodeAt(0));
    const href = URL.createObjectURL(new Blob([bytes], { type: "application/octet-stream" }));
    const size = bytes.length < 1000 ? `${bytes.length} bytes` : `${Math.round(bytes.length / 1000).toLocaleString("en")} kB`;
    return make("p", { className: "live-file" }, "Download ", make("a", { href, download: name, textContent: name }), ` (${size})`);
  }

  function clear(output) {
    for (const link of output.querySelectorAll("a[download]")) URL.revokeObjectURL(link.href);
    output.replaceChildren();
  }

  function add(output, record) {
    const kind = String(record.kind);
    const last = output.lastElementChild;
    if (kind === "table") MealyCopy.offer(output.appendChild(table(record)));
    else if (kind === "picture") output.append(picture(record));
    else if (kind === "file") output.append(file(record));
    else if (["text", "warning"].includes(kind) && last?.dataset.kind === kind) last.querySelector("pre").append(String(record.text));
    else {
      const block = make("div", { className: "output stream" },
        make("div", { className: "highlight" }, make("pre", { textContent: record.text })));
      block.dataset.kind = kind;
      output.append(block);
    }
  }

  return { add, clear, make };
})();
