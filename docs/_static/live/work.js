// The reader's code outside the page: kept in the browser, or carried by a link.
// docs/reference/cells.md has both formats.
"use strict";

window.MealyWork = (() => {
  const PREFIX = `mealydoc-cell-1 ${location.pathname.replace(/\.html$/, "")} `;
  const LINK_LETTERS = 100_000;

  // FNV-1a. It names a cell by its code, and shows that a link has been cut short.
  function digest(text) {
    let hash = 0x811c9dc5;
    for (const byte of new TextEncoder().encode(text)) hash = Math.imul(hash ^ byte, 0x01000193);
    return (hash >>> 0).toString(36);
  }

  // Whatever else is stored under our keys, only text becomes code.
  function cleaned(work) {
    const text = (value) => (typeof value === "string" ? value : undefined);
    return { own: text(work?.own), linked: text(work?.linked), isOlder: work?.isOlder === true };
  }

  // For the name of each cell of this page that has any: its number, its work, and what Undo brings back.
  function kept() {
    const found = new Map();
    let keys = [];
    try {
      keys = Object.keys(localStorage).filter((key) => key.startsWith(PREFIX));
    } catch { /* The browser keeps nothing for this site. */ }
    for (const key of keys.sort()) {
      try {
        const { number, work, undone } = JSON.parse(localStorage[key]);
        found.set(key.slice(PREFIX.length), { number, work: cleaned(work), undone: undone ? cleaned(undone) : null });
      } catch { /* It is not ours, and stays as it is. */ }
    }
    return found;
  }

  // Stores a record, or with null removes it. False if the browser refuses.
  function keep(name, record) {
    try {
      if (record) localStorage.setItem(PREFIX + name, JSON.stringify(record));
      else localStorage.removeItem(PREFIX + name);
      return true;
    } catch {
      return false;
    }
  }

  // The part of the address after #, less a shared cell. The explorer has its view there.
  function otherParts() {
    return location.hash.slice(1).split("&").filter((part) => part.includes("=") && !/^(cell|code)=/.test(part));
  }

  // Null if the code is too long.
  function linkTo(number, name, code) {
    if (code.length > LINK_LETTERS) return null;
    const bytes = Array.from(new TextEncoder().encode(code), (byte) => String.fromCharCode(byte));
    const packed = btoa(bytes.join("")).replace(/=/g, "").replace(/\+/g, "-").replace(/\//g, "_");
    const parts = [...otherParts(), `cell=${number}.${name}`, `code=${packed}.${digest(code)}`];
    return `${location.href.split(/[?#]/)[0]}#${parts.join("&")}`;
  }

  // The cell that the address carries, if any. Its code is null if the link is damaged.
  function linked() {
    const given = new URLSearchParams(location.hash.slice(1));
    if (!given.has("cell")) return null;
    const [number, name] = given.get("cell").split(".");
    const [packed, check] = (given.get("code") ?? "").split(".");
    let code = null;
    try {
      const bytes = Uint8Array.from(atob(packed.replace(/-/g, "+").replace(/_/g, "/")), (sign) => sign.charCodeAt(0));
      code = new TextDecoder().decode(bytes);
    } catch { /* It is damaged. */ }
    const isWhole = code !== null && code.length <= LINK_LETTERS && digest(code) === check;
    // A field shows any line break as \n, and what runs must be what is shown.
    return { number: Number(number), name, code: isWhole ? code.replace(/\r\n?/g, "\n") : null };
  }

  function forgetLink() {
    const rest = otherParts().join("&");
    history.replaceState(history.state, "", location.pathname + location.search + (rest && `#${rest}`));
  }

  return { digest, kept, keep, linkTo, linked, forgetLink };
})();
