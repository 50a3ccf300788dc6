// The KKR bijection for one colour and boxes for one ball, with a scene for each box.
"use strict";

(() => {
  const { counted, define, element, tape } = window.MealyWalkthrough;
  const signed = (number) => String(number).replace("-", "−");
  const squares = (rows, columns) => rows.reduce((sum, row) => sum + Math.min(columns, row.length), 0);
  const vacancy = (rows, read, length) => read - 2 * squares(rows, length);
  const pairs = (rows) => rows.map(({ length, rigging }) => `(${length}, ${signed(rigging)})`).join(", ");

  function diagram(rows, read, grown) {
    const lines = rows.flatMap((row) => {
      const number = vacancy(rows, read, row.length);
      const cells = Array.from({ length: row.length }, (_, column) => element(row === grown && column === row.length - 1 ? "lit" : ""));
      return [element("young", ...cells), element("", signed(row.rigging)), element("", signed(number)), element("remark", number === row.rigging ? "singular" : "")];
    });
    const heads = ["row", "rigging", "vacancy", ""].map((text) => element("remark", text));
    return element("rigged", ...heads, ...lines);
  }

  // Lengthens a row, for the ball that follows `read` boxes. The rows stay in descending order.
  function addBall(rows, read) {
    const singular = rows.filter((row) => row.rigging === vacancy(rows, read, row.length));
    const grown = singular[0] ?? { length: 0 };
    const choice = !singular.length ? "No row was singular, so it starts a new row."
      : singular.length === 1 ? `The row of length ${grown.length} was singular, so it grows.`
        : `${singular.length} rows were singular, and a longest of them, of length ${grown.length}, grows.`;
    if (!singular.length) rows.push(grown);
    grown.length += 1;
    grown.rigging = vacancy(rows, read + 1, grown.length);
    rows.sort((a, b) => b.length - a.length || b.rigging - a.rigging);
    const sum = `${read + 1} − 2 × ${squares(rows, grown.length)} = ${signed(grown.rigging)}`;
    return { grown, sentence: `holds a ball. ${choice} That row's rigging is now ${sum}.` };
  }

  define("kkr", (word) => {
    const rows = [];
    const scene = (read, sentence, grown) => ({
      sentence,
      picture: [tape(word, (place) => (place === read - 1 ? "lit" : place >= read ? "unread" : "")), diagram(rows, read, grown)],
      label: `After ${counted(read, "box", "boxes")}, the rows (length, rigging) are: ${pairs(rows) || "none"}`,
    });
    const scenes = [scene(0, "No box has been read, and there are no rows. Press Step.")];
    word.forEach((letter, place) => {
      const { grown, sentence } = letter ? addBall(rows, place)
        : { sentence: `is empty. ${rows.length ? "Every vacancy number rises by 1, and the riggings stay." : "There is no row yet."}` };
      scenes.push(scene(place + 1, `${counted(place + 1, "box", "boxes")} read: the last ${sentence}`, grown));
    });
    scenes.at(-1).sentence += rows.length ? ` The word ends, and its rigged configuration is ${pairs(rows)}.` : " The word ends with no rows.";
    return scenes;
  });
})();
