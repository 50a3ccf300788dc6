// The page's line to the worker: jobs wait their turn, and each hears the messages that are for it.
"use strict";

window.MealyPython = (() => {
  const script = document.currentScript;
  const address = new URL(`worker.js?v=${script.dataset.version}`, script.src);
  const ENDINGS = {
    stopped: "Stopped.",
    crashed: "Python has crashed, perhaps for lack of memory. Run starts it again.",
    file: "A browser cannot start Python on a page that is opened as a file. "
      + "Run nox -s serve in the repository, and open the address that it prints.",
  };
  const offline = (what) => `${what} could not be downloaded. Check the network, and press Run again.`;
  let worker = null;
  let jobs = [];

  function end(text) {
    worker?.terminate();
    worker = null;
    for (const job of jobs.splice(0)) job.hear({ kind: "ended", text });
  }

  function begin() {
    if (location.protocol === "file:") return end(ENDINGS.file);
    if (!worker) {
      worker = new Worker(address, { type: "module" });
      worker.onerror = () => end(offline("Python"));
      worker.onmessage = ({ data, target }) => target === worker && hear(data);
    }
    worker.postMessage(jobs[0].cells);
  }

  function hear(message) {
    if (message.kind === "offline") return end(offline(message.what));
    if (message.kind === "crashed") return end(ENDINGS.crashed);
    if (message.kind !== "done") return jobs[0]?.hear(message);
    jobs.shift()?.hear(message);
    if (jobs.length) begin();
  }

  return {
    run(cells, hear) {
      if (jobs.push({ cells, hear }) === 1) begin();
    },
    stop: () => end(ENDINGS.stopped),
  };
})();
