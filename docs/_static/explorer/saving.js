// The spacetime and its legend as a file. Both formats are painted by the same calls.
"use strict";

window.MealySaving = (() => {
  const { colours } = window.MEALY_DATA;
  const { picture, paintOn } = window.MealySpacetime;
  const ROOM = [900, 900];
  // In pixels: the legend's margin, the height of its lines, and room for a disc and for a letter
  const [MARGIN, LINE, DISC, LETTER] = [14, 20, 16, 7.5];
  const LEAST_WIDTH = 160;

  function withLegend(coloured, enlarged) {
    const spacetime = picture(coloured, ROOM, { enlarged });
    const width = Math.ceil(Math.max(spacetime.width, LEAST_WIDTH));
    let [x, y] = [MARGIN, spacetime.height + LINE / 2];
    const items = coloured.key.filter(([, caption]) => caption).map(([colour, caption]) => {
      const length = DISC + LETTER * caption.length + MARGIN;
      if (x + length > width) [x, y] = [MARGIN, y + LINE];
      x += length;
      return { colour, caption, left: x - length, middle: y };
    });
    const paint = (pen) => {
      spacetime.paint(pen);
      Object.assign(pen, { font: "12px sans-serif", textAlign: "left" });
      for (const { colour, caption, left, middle } of items) {
        pen.fillStyle = colour;
        pen.beginPath();
        pen.arc(left + DISC - 10, middle, 6, 0, 2 * Math.PI);
        pen.fill();
        pen.fillStyle = colours.ink;
        pen.fillText(caption, left + DISC, middle);
      }
    };
    return { width, height: Math.ceil(items.length ? y + LINE : spacetime.height), paint };
  }

  // As much of a canvas's pen as the picture uses. All shapes of one colour make one path.
  class SvgPen {
    paths = new Map();
    texts = [];

    beginPath() {}

    fill() {}

    add(shape) {
      if (!this.paths.has(this.fillStyle)) this.paths.set(this.fillStyle, []);
      this.paths.get(this.fillStyle).push(shape);
    }

    fillRect(...numbers) {
      const [x, y, width, height] = numbers.map(rounded);
      this.add(`M${x} ${y}h${width}v${height}h${-width}z`);
    }

    arc(x, y, radius) {
      const r = rounded(radius);
      this.add(`M${rounded(x - r)} ${rounded(y)}a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0`);
    }

    // Not every program knows SVG's baselines, so the text is lowered to its middle by `dy`.
    fillText(text, x, y) {
      const anchor = { left: "start", center: "middle", right: "end" }[this.textAlign];
      const escaped = String(text).replace(/[<&]/g, (sign) => `&#${sign.charCodeAt(0)};`);
      this.texts.push(`<text x="${rounded(x)}" y="${rounded(y)}" dy="0.35em" text-anchor="${anchor}" `
        + `font-size="${parseInt(this.font, 10)}" fill="${this.fillStyle}">${escaped}</text>`);
    }
  }

  const rounded = (number) => Math.round(100 * number) / 100;

  // Each returns the address of the file.
  function png(coloured, enlarged) {
    const canvas = document.createElement("canvas");
    paintOn(canvas, withLegend(coloured, enlarged));
    return canvas.toDataURL();
  }

  function svg(coloured, enlarged) {
    const [{ width, height, paint }, pen] = [withLegend(coloured, enlarged), new SvgPen()];
    paint(pen);
    const lines = [
      `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" font-family="sans-serif">`,
      `<rect width="${width}" height="${height}" fill="${colours.paper}"/>`,
      ...[...pen.paths].map(([colour, shapes]) => `<path fill="${colour}" d="${shapes.join("")}"/>`),
      ...pen.texts,
      "</svg>\n",
    ];
    return URL.createObjectURL(new Blob([lines.join("\n")], { type: "image/svg+xml" }));
  }

  return { png, svg };
})();
