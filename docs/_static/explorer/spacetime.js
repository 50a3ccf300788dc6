// Draws a spacetime with its axes: the boxes along the top, and time down the left.
"use strict";

window.MealySpacetime = (() => {
  const { colours } = window.MEALY_DATA;
  // In pixels of the page: the sizes of a cell, and the margins around the cells
  const [LARGEST, LEAST_DISC, READABLE] = [22, 8, 5];
  const [LEFT, TOP, RIGHT, BOTTOM] = [34, 34, 14, 8];

  // Square cells if they are readable. Otherwise each axis shrinks to its room, unless enlarged.
  function cellSize(columns, rows, [width, height], enlarged) {
    const fits = [(width - LEFT - RIGHT) / columns, (height - TOP - BOTTOM) / rows];
    const square = Math.min(...fits, LARGEST);
    if (square >= READABLE) return { cell: [square, square], isCrowded: false };
    return { cell: fits.map((fit) => (enlarged ? LEAST_DISC : Math.min(fit, READABLE))), isCrowded: true };
  }

  // Round numbers below `count`, at least `gap` pixels apart.
  function ticks(count, cell, gap) {
    const stride = [1, 10, 100, 1e3, 1e4, 1e5].flatMap((unit) => [unit, 2 * unit, 5 * unit]).find((step) => step * cell >= gap);
    return Array.from({ length: Math.ceil(count / stride) }, (_, i) => i * stride);
  }

  function drawAxes(pen, columns, rows, [across, down]) {
    Object.assign(pen, { fillStyle: colours.ink, font: "11px sans-serif", textBaseline: "middle", textAlign: "center" });
    pen.fillText("box →", LEFT + 14, 8);
    pen.fillText("t ↓", LEFT / 2, TOP - 12);
    for (const box of ticks(columns, across, 40)) {
      pen.fillText(box, LEFT + across * (box + 0.5), TOP - 12);
      pen.fillRect(LEFT + across * (box + 0.5) - 0.5, TOP - 5, 1, 3);
    }
    pen.textAlign = "right";
    for (const time of ticks(rows, down, 28)) {
      pen.fillText(time, LEFT - 8, TOP + down * (time + 0.5));
      pen.fillRect(LEFT - 5, TOP + down * (time + 0.5) - 0.5, 3, 1);
    }
  }

  // A ball covers at least a pixel, so that a lone one still leaves a line.
  function drawCells(pen, { numbers, key }, [across, down]) {
    const areDiscs = Math.min(across, down) >= LEAST_DISC;
    numbers.forEach((row, time) => row.forEach((number, box) => {
      if (!number && (!areDiscs || row.length * numbers.length > 1e5)) return;
      const [x, y] = [LEFT + across * box, TOP + down * time];
      pen.fillStyle = number ? key[number - 1][0] : colours.faint;
      if (!areDiscs) return pen.fillRect(x, y, Math.max(across, 1), Math.max(down, 1));
      pen.beginPath();
      pen.arc(x + across / 2, y + down / 2, across * (number ? 0.44 : 0.1), 0, 2 * Math.PI);
      pen.fill();
    }));
  }

  // The size of the picture that fits `room`, and a function that paints it with a canvas's pen.
  function picture(coloured, room, { litRow = null, enlarged = false }) {
    const [columns, rows] = [Math.max(coloured.numbers[0].length, 1), coloured.numbers.length];
    const { cell, isCrowded } = cellSize(columns, rows, room, enlarged);
    const paint = (pen) => {
      pen.fillStyle = colours.glow;
      if (litRow !== null) pen.fillRect(LEFT, TOP + cell[1] * litRow, cell[0] * columns, Math.max(cell[1], 2));
      drawCells(pen, coloured, cell);
      drawAxes(pen, columns, rows, cell);
    };
    return { width: LEFT + cell[0] * columns + RIGHT, height: TOP + cell[1] * rows + BOTTOM, cell, isCrowded, paint };
  }

  function paintOn(canvas, { width, height, paint }) {
    // Two pixels for each of the page's, as far as phones allow.
    const sharpness = Math.min(2, Math.sqrt(16e6 / (width * height)), 16000 / width);
    Object.assign(canvas, { width: sharpness * width, height: sharpness * height });
    Object.assign(canvas.style, { width: `${width}px`, height: `${height}px` });
    const pen = canvas.getContext("2d");
    pen.scale(sharpness, sharpness);
    pen.fillStyle = colours.paper;
    pen.fillRect(0, 0, width, height);
    paint(pen);
  }

  // `room` is a width and a height. Returns whether the cells that fit it are too small to read,
  // and a function from a height in the picture to its row.
  function draw(canvas, coloured, room, options) {
    const drawn = picture(coloured, room, options);
    paintOn(canvas, drawn);
    return { isCrowded: drawn.isCrowded, rowAt: (y) => Math.floor((y - TOP) / drawn.cell[1]) };
  }

  return { draw, picture, paintOn };
})();
