// Python, away from the page: ending this worker ends any loop. It takes one job at a time.
const PYODIDE = "https://cdn.jsdelivr.net/pyodide/v314.0.3/full/";
// With NumPy and the library, uncompressed. A test compares it with the files.
const PYTHON_MEGABYTES = 17;

let download = null;
const plainFetch = fetch;
self.fetch = async (...request) => {
  const response = await plainFetch(...request);
  if (download) count(response.clone(), download).catch(() => {}); // The caller sees any failure.
  return response;
};

// Packages are archives, so the lengths that the server states add up to about their size.
async function count(response, counted) {
  if (counted.what !== "Python") counted.total += response.headers.get("Content-Length") / 1e6;
  const reader = response.body.getReader();
  for (let part = await reader.read(); !part.done; part = await reader.read()) {
    counted.megabytes += part.value.length / 1e6;
    if (counted === download) postMessage(counted);
  }
}

async function loading(what, total, load) {
  postMessage(download = { kind: "progress", what, megabytes: 0, total });
  const loaded = await load();
  download = null;
  return loaded;
}

async function fetched(address) {
  const response = await fetch(address);
  if (!response.ok) throw new Error(`${address} is missing`);
  return response.arrayBuffer();
}

// Pyodide only logs a download that fails, and its start then waits for ever.
const quietly = { messageCallback() {}, errorCallback: fail };
function fail(error) {
  postMessage({ kind: download ? "offline" : "crashed", what: download?.what, text: String(error) });
}
console.warn = console.error = (...parts) => download && fail(parts.join(" "));

async function start() {
  const { loadPyodide } = await import(`${PYODIDE}pyodide.mjs`);
  const [pyodide, library] = await Promise.all([
    loadPyodide({ indexURL: PYODIDE, packages: ["numpy"], stdout() {}, stdin: () => null }),
    fetched(`python.zip${location.search}`),
  ]);
  pyodide.unpackArchive(library, "zip", { extractDir: pyodide.runPython("import site; site.getsitepackages()[0]") });
  const byModule = Object.values(pyodide.lockfile.packages)
    .flatMap(({ name, imports }) => imports.map((module) => [module, name]));
  const run = pyodide.pyimport("sitegen.inpage.session").start(JSON.stringify(Object.fromEntries(byModule)));
  return { pyodide, run };
}

let python = null;
onmessage = async ({ data: cells }) => {
  try {
    const { pyodide, run } = (python ??= await loading("Python", PYTHON_MEGABYTES, start));
    const attempt = (loaded) => run(JSON.stringify(cells), (record) => postMessage(JSON.parse(record)), loaded);
    for (let wanted = attempt(); wanted; wanted = attempt(wanted)) {
      await loading(wanted, 0, () => pyodide.loadPackage(wanted, quietly));
    }
    postMessage({ kind: "done" });
  } catch (error) {
    fail(error);
  }
};
