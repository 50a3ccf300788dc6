// Keeps the view in the page's address, so that it can be shared, and Back undoes a change.
"use strict";

window.MealyAddress = (() => {
  const { limits } = window.MEALY_DATA;
  const DEFAULTS = { a: "BBS-V(2)", w: "1001100000111110", t: "15" };
  const OTHER_KEYS = ["r", "cell", "code"]; // The ring, and those of a shared cell
  let current = ""; // The link of the view that is shown
  let typingIn = null; // The field whose keystrokes the newest entry of the history collects

  function parse(link) {
    const given = new URLSearchParams(link);
    const text = (key) => (given.get(key) ?? DEFAULTS[key]).slice(0, 4 * limits.digits);
    const isUnderstood = [...given.keys()].every((key) => OTHER_KEYS.includes(key) || Object.hasOwn(DEFAULTS, key));
    return { a: text("a"), w: text("w"), t: text("t"), ring: given.get("r") === "1", isUnderstood };
  }

  // Names and codes stay readable.
  const escaped = (value) => String(new URLSearchParams({ "": value })).slice(1).replace(/%(28|29|2C|3D)/g, decodeURIComponent);

  // Each change is an entry of the history. A run of keystrokes in one field is one change.
  function record({ a, w, t, ring }, field = null) {
    const link = `a=${escaped(a)}&w=${escaped(w)}&t=${escaped(t)}${ring ? "&r=1" : ""}`;
    if (link === current) return;
    if (field && field === typingIn) history.replaceState(null, "", `#${link}`);
    else history.pushState(null, "", `#${link}`);
    [current, typingIn] = [link, field];
  }

  const endTyping = () => { typingIn = null; };

  // Calls `open` with the view in the address, now and whenever the reader goes to another.
  function follow(open) {
    const arrive = (event) => {
      const hash = location.hash.slice(1);
      // A jump within the page keeps the view, and its entry of the history remembers which.
      const isJump = document.getElementById(hash) !== null;
      const link = isJump ? history.state?.link ?? current : hash;
      if (isJump) history.replaceState({ link }, "");
      endTyping();
      if (!event || !isJump || link !== current) open(parse((current = link)));
    };
    addEventListener("hashchange", arrive);
    arrive();
  }

  return { parse, record, endTyping, follow };
})();
