// This module holds the page's state. It sends each change to Python, and shows the view that comes
// back.
import { $, isTyping, say } from "./dom.js";
import { question, showDetails, showPolynomials, watchAlgebra } from "./facts.js";
import { clearProblem, readForm, setFields, showForm, showProblem, watchForm } from "./form.js";
import { History, readAddress, writeAddress } from "./history.js";
import { watchRecords } from "./overleaf.js";
import { showPaths, watchPaths } from "./paths.js";
import { Python } from "./python.js";
import { showRequest, watchSharing } from "./sharing.js";
import { choose, showFigure, showProgress, watchStage } from "./stage.js";

const first = JSON.parse($("first").textContent);
const past = new History();
// Polynomials have a worker of their own, so that a slow one never holds up a figure.
const drawing = new Python((python) => {
  showProgress(python, first.bytes);
  if (python.failure) showProblem(python.failure);
  if (python.state === "ready" && !algebra.failure) algebra.start();
});
const algebra = new Python(() => watchAlgebra(algebra));

let view; // This is the last view that was not refused.
let own = first.view.request; // The last typed or opened request outlasts a change of kind.
let details = first.details; // These are the view's details, or a promise of them.
let latest = 0;
let computed = JSON.stringify(question(first.view));

function show(next, source) {
  view = next;
  showForm(view);
  showFigure(view);
  showPaths(view);
  showRequest(view, source === "request");
  $("undo").disabled = !past.has(-1);
  $("redo").disabled = !past.has(1);
}

async function showAlgebra() {
  const { pair } = view;
  const key = JSON.stringify(question(view));
  if (key === computed) return;
  computed = key;
  showPolynomials(pair, null);
  const reply = pair && (await algebra.ask(question(view)));
  if (reply && key === computed) showPolynomials(pair, reply);
}

async function askDetails(lane = "view") {
  const { request } = view;
  const reply = await drawing.ask({ ask: "details", request }, lane);
  if (!reply || reply.stopped || request !== view.request) return null;
  showDetails(reply);
  return reply;
}

/** `source` names the field beside which a problem is shown, unless klfig names another. */
async function send(message, source, { run = null, remember = true } = {}) {
  const ticket = ++latest;
  document.body.dataset.busy = "";
  const reply = await drawing.ask(message, "view");
  if (ticket !== latest) return;
  if (reply.error) {
    if (reply.fields) setFields(reply.fields);
    // A refused annotation has no field in which it could be corrected, so it is not kept.
    setFields(
      Object.fromEntries(Object.entries(view.fields).filter(([, value]) => Array.isArray(value))),
    );
    if (reply.paths) showPaths(reply);
    showProblem(reply.error, reply.field, source);
    $("undo").disabled = false;
  } else {
    clearProblem();
    if (remember) past.add(reply.request, run);
    if (source !== "kind") own = reply.request;
    show(reply, source);
    writeAddress(reply.request);
    details = askDetails();
    showAlgebra();
    if (reply.dropped) say(reply.dropped);
  }
  delete document.body.dataset.busy;
}

/** Draw what the form holds, after these changes to it. */
function change(fields, source = Object.keys(fields)[0], run = null) {
  setFields(fields);
  const message = { ask: "fill", kind: view.kind, fields: readForm(), changed: source };
  send({ ...message, request: view.request }, source, { run });
}

function open(text, settings) {
  choose(""); // In the figure that opens, a chosen part would look like a highlight.
  if ($("request").value !== text) $("request").value = text;
  return send({ ask: "open", request: text }, "request", settings);
}

function travel(step) {
  // After a refusal, undoing goes back to the figure that is still shown.
  const refused = step < 0 && "stale" in document.body.dataset;
  if (refused) send({ ask: "open", request: view.request }, "history");
  else if (past.has(step))
    send({ ask: "open", request: past.go(step) }, "history", { remember: false });
}

watchForm((name, typed) => change({}, name, typed ? name : null));
watchPaths(change);
watchStage(change);
watchSharing({
  view: () => view,
  details: async () => (await details) ?? askDetails("copy"),
  open,
});
watchRecords(drawing);

$("kinds").addEventListener("change", ({ target }) =>
  send({ ask: "choose", kind: target.value, request: own }, "kind"),
);
$("undo").onclick = () => travel(-1);
$("redo").onclick = () => travel(1);
$("cancel").onclick = () => drawing.cancel();
$("cancel-algebra").onclick = () => algebra.cancel();
$("polynomials").onchange = showAlgebra;
$("retry-algebra").onclick = () => {
  computed = null;
  showAlgebra();
};
addEventListener("hashchange", () => open(readAddress() || first.view.request));
addEventListener("keydown", (event) => {
  const key = event.key.toLowerCase();
  if (key === "escape" && drawing.state === "slow") drawing.cancel();
  if (isTyping(event) || !(event.ctrlKey || event.metaKey) || !["z", "y"].includes(key)) return;
  event.preventDefault();
  travel(key === "y" || event.shiftKey ? 1 : -1);
});

if (!readAddress()) past.add(first.view.request);
show(first.view);
showDetails(first.details);
showPolynomials(first.view.pair, first.polynomials);
if (location.protocol === "file:") showProblem("This page needs a web server: run `make serve`.");
else if (!readAddress()) drawing.start();
else {
  // Until then the page shows another figure than the link's, which must not be edited or copied.
  const held = document.querySelectorAll("header, #kinds, #words, #parts, #steps, #facts, #side");
  for (const part of held) part.inert = true;
  await open(readAddress());
  for (const part of held) part.inert = false;
}
