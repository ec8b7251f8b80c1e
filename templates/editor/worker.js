// The web worker that runs klfig under Pyodide. It answers one message at a time.
import { loadPyodide } from "./pyodide.js";
import createPyodideModule from "./pyodide.asm.js";

const here = new URL(".", import.meta.url).href;
const plainFetch = fetch;

async function count(response) {
  const reader = response.body.getReader();
  for (let chunk; !(chunk = await reader.read()).done;) postMessage({ bytes: chunk.value.length });
}

// Pyodide reports no progress, and waits for ever if its download fails or has the wrong type.
async function watchedFetch(url, options) {
  const response = await plainFetch(url, options);
  if (!response.ok) throw new Error(`${response.url} gave status ${response.status}`);
  count(response.clone()).catch(fail);
  const type = "application/wasm";
  if (!response.url.endsWith(".wasm") || response.headers.get("Content-Type") === type)
    return response;
  return new Response(response.body, { headers: { "Content-Type": type } });
}
self.fetch = (...given) => watchedFetch(...given).catch((error) => Promise.reject(fail(error)));

function lastLine(error) {
  console.error(error);
  return String(error.message ?? error)
    .trim()
    .split("\n")
    .pop();
}

function fail(error) {
  postMessage({ failure: lastLine(error) });
  return error;
}

const download = async (name) => new Uint8Array(await (await fetch(here + name)).arrayBuffer());

async function start() {
  const [pyodide, klfig] = await Promise.all([
    loadPyodide({ indexURL: here, packageBaseUrl: here, createPyodideModule }),
    download("klfig.zip"),
  ]);
  pyodide.FS.writeFile("/klfig.zip", klfig);
  const answer = pyodide.runPython(`
    import sys
    sys.path.append("/klfig.zip")
    from klfig.editor.messages import answer
    answer`);
  postMessage({ ready: true });
  return { pyodide, answer };
}

async function loadFlint(pyodide) {
  postMessage({ ready: false });
  const extractDir = pyodide.runPython("import site; site.getsitepackages()[0]");
  pyodide.unpackArchive(await download("flint.zip"), "zip", { extractDir });
  pyodide.runPython("import importlib; importlib.invalidate_caches(); import flint");
  postMessage({ ready: true });
}

const started = start();
started.catch(fail);

onmessage = async ({ data }) => {
  try {
    const { pyodide, answer } = await started;
    const ask = () => JSON.parse(answer(JSON.stringify(data)));
    let reply = ask();
    if (reply.needs === "flint") {
      await loadFlint(pyodide);
      reply = ask();
    }
    postMessage({ reply });
  } catch (error) {
    // A Python exception is not fatal: the worker can take further messages.
    if (error.name === "PythonError")
      postMessage({ reply: { error: `klfig failed: ${lastLine(error)}` } });
    else fail(error);
  }
};
