// The entry point. It holds the author's draft and the edits since, sends them to Python, and shows
// the view that comes back.
import { watchBuilding, withHandles } from "./building.js";
import { $, say } from "./dom.js";
import { showAlgebra, showFacts, watchFacts } from "./facts.js";
import { clearProblem, setFields, showForm, showProblem, watchForm } from "./form.js";
import { History, readAddress, writeAddress } from "./history.js";
import { watchRecords } from "./overleaf.js";
import { showPaths, watchPaths } from "./paths.js";
import { Python } from "./python.js";
import { revise } from "./revision.js";
import { showRequest, watchSharing } from "./sharing.js";
import { choose, showFigure, showMarks, showProgress, watchStage } from "./stage.js";

const first = JSON.parse($("first").textContent);
const past = new History();
// Polynomials have a worker of their own, so that a slow one never holds up a figure.
const drawing = new Python((python) => {
  showProgress(python, first.bytes);
  if (python.failure) showProblem(python.failure);
  if (python.state === "ready" && !algebra.failure) algebra.start();
});
const algebra = new Python(() => showAlgebra(algebra));

// Python applies the edits in this order: the changes of fields, a text to open, a choice of kind.
// So a word that is typed while a choice waits goes along to the chosen kind.
const NO_EDITS = { changes: [], text: null, kind: null };
let { draft } = first.view;
let edits = NO_EDITS;
let view; // The view that is displayed.

/** Set the page's state: "busy" while an edit is pending, "stale" if it was rejected, or none. */
function mark(state) {
  for (const name of ["busy", "stale"])
    document.body.toggleAttribute(`data-${name}`, name === state);
  // While a text is being opened, the fields belong to the old figure, so ignore their changes.
  const held = "#words, #parts, #figure, #marks, #steps, #switches, #options";
  for (const part of document.querySelectorAll(held)) part.inert = edits.text !== null;
  $("undo").disabled = !state && !past.has(-1);
  $("redo").disabled = !past.has(1);
}

function show(reply, source, { run = null, remember = true } = {}) {
  // A reply with no draft was cancelled. The changes then stay to be sent again, as the fields
  // still show them.
  edits = reply.draft ? NO_EDITS : { ...NO_EDITS, changes: edits.changes };
  if (reply.draft) showForm((draft = reply.draft));
  if (reply.marks) showMarks(reply.marks);
  if (reply.svg) showFigure((view = reply));
  if (reply.svg || reply.paths) showPaths(reply);
  $("paths").classList.toggle("behind", !reply.svg && !reply.paths);
  if (reply.error) {
    mark("stale");
    return showProblem(reply.error, reply.field, source);
  }
  if (remember) past.add(draft, run);
  mark(null);
  clearProblem();
  showRequest(view, source === "request");
  showFacts(view);
  if (view.remark) say(view.remark);
}

/** `source` names the field beside which a problem is shown, unless klfig names another. */
function edit(more, source, settings) {
  edits = { ...edits, ...more };
  mark("busy");
  $("request").classList.toggle("behind", source !== "request");
  revise(drawing.ask({ ask: "edit", draft, ...edits }, "view").then(withHandles), (reply) => {
    show(reply, source, settings);
    if (!reply.error) writeAddress(reply.request);
  });
}

/** Draw what the form holds, after these changes to it. */
function change(fields, source = Object.keys(fields)[0], run = null) {
  setFields(fields);
  edit({ changes: [...edits.changes, fields] }, source, { run });
}

function open(text, settings) {
  choose(""); // Deselect: in the new figure, a selected part would look like a highlight.
  if ($("request").value !== text) $("request").value = text;
  edit({ text, kind: null }, "request", settings);
}

function travel(step) {
  // While an edit is pending or rejected, undo goes back to the last figure. The redraw after an
  // undo does not count as an edit, so another undo during it goes one step further.
  const waits = edits.changes.length || edits.text !== null || edits.kind !== null;
  const unfinished = waits || "stale" in document.body.dataset;
  if (step < 0 && unfinished) draft = past.go(0) ?? first.view.draft;
  else if (past.has(step)) draft = past.go(step);
  else return;
  showForm(draft);
  edit(NO_EDITS, "history", { remember: false });
}

watchForm((name, value, typed) => change({ [name]: value }, name, typed ? name : null));
watchPaths(change);
watchStage(change);
watchBuilding(change, drawing);
watchFacts(drawing, algebra, first);
watchSharing(open);
watchRecords(drawing);

$("kinds").addEventListener("change", ({ target }) => edit({ kind: target.value }, "kind"));
$("undo").onclick = () => travel(-1);
$("redo").onclick = () => travel(1);
$("cancel").onclick = () => drawing.cancel();
addEventListener("hashchange", () => open(readAddress() || first.view.request));
addEventListener("keydown", (event) => {
  const key = event.key.toLowerCase();
  if (key === "escape" && drawing.state === "slow") drawing.cancel();
  if (!(event.ctrlKey || event.metaKey) || event.altKey || !["z", "y"].includes(key)) return;
  event.preventDefault();
  travel(key === "y" || event.shiftKey ? 1 : -1);
});
// The browser's own undo is shared by all text fields, and knows nothing of what the page sets in
// them. So the page's undo replaces it, under the keys above and in the browser's menu.
addEventListener("beforeinput", (event) => {
  const step = { historyUndo: -1, historyRedo: 1 }[event.inputType];
  if (!step) return;
  event.preventDefault();
  travel(step);
});

revise(first.view);
show(first.view, null, { remember: !readAddress() });
if (readAddress()) open(readAddress());
else drawing.start();
document.body.dataset.started = "";
