// The entry point. It adds each of the author's edits to the history, has Python draw the history's
// current state, and shows the reply.
import { readAddress, writeAddress } from "./address.js";
import { wantsHandles, watchBuilding, withHandles } from "./building.js";
import { $, afterClick } from "./dom.js";
import { showAlgebra, showFacts, watchFacts } from "./facts.js";
import { clearProblem, expectedForm, showForm, showProblem, watchForm } from "./form.js";
import { History } from "./history.js";
import { watchRecords } from "./overleaf.js";
import { showPaths, watchPaths } from "./paths.js";
import { Python } from "./python.js";
import { revise } from "./revision.js";
import { showRequest, showText, watchSharing } from "./sharing.js";
import { choose, showCount, showFigure, showMarks, showProgress, watchStage } from "./stage.js";

const first = JSON.parse($("first").textContent);
const past = new History(readAddress() ? { text: readAddress() } : {}, first.view);
// Polynomials have a worker of their own, so that a slow one never holds up a figure.
const drawing = new Python((python) => {
  showProgress(python, first.bytes);
  if (python.failure) showProblem(python.failure);
  if (python.state === "ready" && !algebra.failure) algebra.start();
});
const algebra = new Python(() => showAlgebra(algebra));

let drawnKind; // The kind of the figure on the stage.
let unwritten = null; // A reply whose request waits until the author leaves the request's field.

/** Set the page's state: "busy" while an edit is pending, "stale" if it was rejected, or none. */
function mark(state) {
  for (const name of ["busy", "stale"])
    document.body.toggleAttribute(`data-${name}`, name === state);
  $("undo").disabled = !past.has(-1);
  $("redo").disabled = !past.has(1);
}

/** Show the reply to `edit`. One with no fields was cancelled, and leaves the form as it is. */
function show(reply, edit) {
  mark(reply.error ? "stale" : null);
  if (reply.fields) {
    showForm(reply);
    // After an error the last figure stays, dimmed, unless it is of another kind.
    const replaces = reply.svg || reply.kind !== drawnKind;
    if (replaces) {
      drawnKind = reply.kind;
      showFigure(reply);
      showFacts(reply);
    }
    showPaths(reply, replaces);
    showMarks(reply.marks);
    showCount(reply);
  }
  if (reply.error) showProblem(reply.error, reply.named, edit);
  else clearProblem();
  if (reply.error && "text" in edit) return; // The refused text stays, to be corrected.
  if (past.typingIn === $("request")) unwritten = reply;
  else showRequest(reply);
}

/** Show the history's current state: its form at once, and the rest when Python has answered. */
function redraw() {
  const { edit, form } = past.current;
  unwritten = null;
  mark("busy");
  showForm(form);
  showText(edit);
  const message = { ask: "edit", building: wantsHandles() };
  const reply = past.ask((edits) => drawing.ask({ ...message, ...edits }, "view"));
  revise(reply.then(withHandles).then(afterClick), (given) => {
    show(given, edit);
    if (!given.error) writeAddress(given.request);
  });
}

/** Make an edit, as klfig/editor/edits.py reads it. `field` is given if it was typed there. */
function edit(made, field = null) {
  // In the figure that a text opens, a selected part would look like a highlight.
  if ("text" in made) choose("");
  past.add(made, expectedForm(made, past.forms(), first.examples), field);
  redraw();
}

function travel(step) {
  if (past.go(step)) redraw();
}

watchForm(edit);
watchPaths(edit);
watchStage(edit);
watchBuilding(edit, drawing);
watchFacts(drawing, algebra, first);
watchSharing(edit);
watchRecords(drawing);

$("undo").onclick = () => travel(-1);
$("redo").onclick = () => travel(1);
$("cancel").onclick = () => drawing.cancel();
// The event has the link that was opened. A reply may have rewritten the page's address since.
addEventListener("hashchange", ({ newURL }) =>
  edit({ text: readAddress(newURL) || first.view.request }),
);
addEventListener("focusout", ({ target }) => {
  if (target === document.activeElement) return; // The window lost the focus, not the field.
  past.endTyping();
  if (unwritten) showRequest(unwritten);
  unwritten = null;
});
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
show(first.view, {});
if (readAddress()) redraw();
else drawing.start();
document.body.dataset.started = "";
