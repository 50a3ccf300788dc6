// A step of BBS-S(k) or BBS-V(k) as row insertion in endless boxes, with a scene for each letter.
"use strict";

(() => {
  const { counted, define, element, tape } = window.MealyWalkthrough;
  const ascending = (numbers) => numbers.toSorted((a, b) => a - b);
  const letter = (colour, classes = "") => element(`letter colour-${colour} ${classes}`, colour);
  const line = (name, ...parts) => element("stage", element("remark", name), ...parts);

  // `family` is "S" or "V". Only in BBS-S(k) may a ball push out one of its own colour.
  function systemOf(name, hands) {
    const [, family, k] = /([SV])\((\d)\)/.exec(name);
    const skips = family === "S";
    return {
      skips,
      colours: skips ? Number(k) : k - 1,
      sitesOf: (word) => word.flatMap((ball, place) => (ball ? [place] : [])).map((place, before) => (skips ? place : place - before)),
      placesOf: (sites) => sites.map((site, before) => (skips ? site : site + before + hands)),
    };
  }

  function wordWithSites(places, sites, length) {
    const word = Array.from({ length }, (_, place) => Number(places.includes(place)));
    return [word, tape(word, undefined, (place) => sites[places.indexOf(place)] ?? "")];
  }

  // A box has the balls that it `held` at first and still holds, and those that `came` into it.
  function drawBoxes(boxes, at) {
    return element("large-boxes", ...boxes.map(({ held, came }, index) => element(
      "place",
      element(`large-box ${index === at ? "lit" : ""}`, ...held.map((colour) => letter(colour)), ...came.map((colour) => letter(colour, "came"))),
      element("remark", index),
    )));
  }

  // Inserts one letter. Returns the letter that it pushes out, and why.
  function insert(colour, box, ties) {
    const index = box.held.findIndex((other) => other > colour || (ties && other === colour));
    const out = index < 0 ? 0 : box.held.splice(index, 1)[0];
    if (colour) box.came.push(colour);
    const wanted = ties && colour ? "equal or greater" : "greater";
    const why = out ? `the smallest ${wanted} letter` : `as no ${wanted} letter is left of those that the box held at first`;
    return { out, sentence: `the carrier's ${colour} pushes out a ${out}, ${why}.` };
  }

  define("insertion", (word, choices) => {
    const hands = Number(choices.hands);
    const { skips, colours, sitesOf, placesOf } = systemOf(choices.system, hands);
    const [sites, places] = [sitesOf(word), word.flatMap((ball, place) => (ball ? [place] : []))];
    const boxOf = (site) => Math.floor(site / colours);
    const boxes = Array.from({ length: boxOf(sites.at(-1) ?? 0) + 2 }, () => ({ held: [], came: [] }));
    for (const site of sites) boxes[boxOf(site)].held.push((site % colours) + 1);

    const before = () => line("word, and sites", wordWithSites(places, sites, word.length)[1]);
    const scenes = [{
      sentence: `Under each ball is its site: ${skips ? "its position" : "the number of zeros on its left"}. Press Step.`,
      picture: [before()],
      label: `The word ${word.join("")}, whose balls have the sites: ${sites.join(" ") || "none"}`,
    }];
    function addScene(sentence, at, waiting, taken, ...more) {
      const carrier = element("carrier", ...waiting.map((colour) => letter(colour)), ...taken.map((colour) => letter(colour, "came")));
      const contents = boxes.map(({ held, came }) => ascending([...held, ...came]).join("") || "empty");
      scenes.push({
        sentence,
        picture: [before(), line("large boxes", drawBoxes(boxes, at)), line("carrier", carrier), ...more],
        label: `The large boxes are ${contents.join(", ")}, and the carrier holds ${[...waiting, ...taken].join(" ")}`,
      });
    }

    let carrier = Array(hands).fill(0);
    addScene(`Each large box is ${counted(colours, "site")}, and a ball's place in it is its colour. The carrier has a 0 for each hand.`, null, carrier, []);
    boxes.forEach((box, at) => {
      if (!box.held.length && !carrier.some(Boolean)) return addScene(`Large box ${at} and the carrier are both empty, so nothing changes.`, at, carrier, []);
      const taken = [];
      while (carrier.length) {
        const { out, sentence } = insert(carrier.shift(), box, skips);
        taken.push(out);
        addScene(`Large box ${at}: ${sentence}`, at, carrier, taken);
      }
      carrier = ascending(taken);
    });

    const newSites = ascending(boxes.flatMap(({ held, came }, at) => [...held, ...came].map((colour) => at * colours + colour - 1)));
    const newPlaces = placesOf(newSites);
    const [next, drawn] = wordWithSites(newPlaces, newSites, (newPlaces.at(-1) ?? 0) + 1);
    const shift = skips ? "" : `, and shift it by ${counted(hands, "box", "boxes")}`;
    addScene(`Turn the colours back into sites and the sites into a word${shift}. The next word is ${next.join("")}.`, null, carrier, [], line(`next word, and sites${skips ? "" : " before the shift"}`, drawn));
    return scenes;
  });
})();
