// The stage: the figure, with its parts, its annotations and the controls that step through its
// configurations.
import { isBuilding, keepingPlace, showHandles } from "./building.js";
import { $, element, isTyping, setMarkup, setValue } from "./dom.js";

const MAGNIFICATION = 3.2; // The maximum; a larger figure shrinks to fit the stage.
let view;
let marks = [];
let chosen = "";
let edit;

/** Tell the style sheet a figure's greatest width, its width in its smallest text, and its shape. */
function measure(svg) {
  const { width, height } = svg.viewBox.baseVal;
  const sizes = [...svg.querySelectorAll("text")].map((text) => text.getAttribute("font-size"));
  svg.style.setProperty("--width", `${svg.width.baseVal.value * MAGNIFICATION}px`);
  svg.style.setProperty("--texts-across", width / Math.min(...new Set(sizes)));
  svg.style.setProperty("--shape", height / width);
}

function addTargets(svg) {
  const layer = document.createElementNS(svg.namespaceURI, "g");
  layer.classList.add("targets");
  setMarkup(layer, view.targets);
  svg.append(layer);
}

const markOf = (option, part) => marks.find((mark) => mark.option === option && mark.part === part);

export function choose(part) {
  // A part that the figure has lost stays chosen while the author is typing its label.
  const typing = part === chosen && document.activeElement === $("label");
  chosen = typing || view.parts?.includes(part) ? part : "";
  $("part").value = view.parts?.includes(chosen) ? chosen : "";
  for (const shape of $("figure").querySelectorAll("[data-target]")) {
    shape.classList.toggle("chosen", shape.dataset.target === chosen);
  }
  for (const option of ["highlight", "hide"]) {
    $(option).setAttribute("aria-pressed", Boolean(markOf(option, chosen)));
  }
  $("hide").disabled = !chosen;
  $("highlight").disabled = $("label").disabled = !chosen || view.roles?.includes(chosen);
  // Spaces alone make no label, but they stay in the field while the author types.
  const text = markOf("label", chosen)?.text ?? "";
  if (text.trim() !== $("label").value.trim()) setValue($("label"), text);
}

function relabel({ target }) {
  // The text must come back if its part is chosen again before Python has answered.
  marks = [{ option: "label", part: chosen, text: target.value }, ...marks];
  edit({ label: target.value, part: chosen }, target);
}

function chip({ option, value, waiting }) {
  const text = `${option} ${value}${waiting ? " (waits for its part)" : ""}`;
  const button = element("button", { type: "button", className: "chip" }, text);
  button.classList.toggle("waiting", waiting);
  button.setAttribute("aria-label", `Remove: ${text}`);
  button.onclick = () => {
    $("part").focus();
    edit({ remove: value, option });
  };
  return button;
}

export function showMarks(next) {
  marks = next;
  $("marks").replaceChildren(...marks.map(chip));
  choose(chosen);
}

/** Show a reply's figure, or clear the stage if it has none. */
export function showFigure(next) {
  const { parts = [], notes = [], warnings = [] } = next;
  if (next.kind !== view?.kind) chosen = "";
  const sameParts = String(parts) === String(view?.parts ?? []);
  view = next;
  keepingPlace(() => {
    setMarkup($("figure"), view.svg);
    const svg = $("figure").querySelector("svg");
    if (svg) {
      measure(svg);
      addTargets(svg);
    }
    showHandles(view);
  });

  $("parts").hidden = !parts.length;
  // Replacing the options of an open menu would close it.
  if (!sameParts)
    $("part").replaceChildren(new Option("Click a part", ""), ...parts.map((x) => new Option(x)));
  $("notes").replaceChildren(
    ...notes.map((note) => element("p", {}, note)),
    ...warnings.map((warning) => element("p", { className: "warning" }, warning)),
  );
}

export function showCount({ count, fields }) {
  // Without a count the text is only hidden, so that the buttons beside it do not move.
  $("count").style.visibility = count ? "" : "hidden";
  $("index").placeholder = count?.shown ?? "";
  if (!count) return;
  $("count").textContent = `of ${count.text}`;
  const digits = Math.max(count.last.length, fields.index.length);
  $("index").style.width = `${Math.min(digits, 14) + 3}ch`;
}

export function watchStage(makeEdit) {
  edit = makeEdit;
  $("figure").addEventListener("click", ({ clientX, clientY }) => {
    if (isBuilding()) return;
    // A second click selects the part underneath, such as a box under its strip.
    const under = [
      ...new Set(document.elementsFromPoint(clientX, clientY).map((x) => x.dataset.target)),
    ];
    choose(under[under.indexOf(chosen) + 1]);
  });
  $("part").onchange = () => choose($("part").value);
  for (const toggle of ["highlight", "hide"])
    $(toggle).onclick = () => edit({ toggle, part: chosen });
  $("enlarge").onclick = ({ target }) => {
    target.setAttribute("aria-pressed", target.getAttribute("aria-pressed") !== "true");
  };
  $("label").oninput = relabel;
  $("previous").onclick = () => edit({ step: -1 });
  $("next").onclick = () => edit({ step: 1 });
  $("random").onclick = () => edit({ seed: crypto.getRandomValues(new Uint32Array(1))[0] });
  $("stage").addEventListener("keydown", (event) => {
    if (event.key === "Escape") choose("");
    const step = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    const taken = event.altKey || event.metaKey || isTyping(event) || event.target === $("part");
    if (!step || taken || $("steps").hidden) return;
    event.preventDefault();
    edit({ step });
  });
}

export function showProgress({ state, bytes }, total) {
  document.body.dataset.python = state;
  const fetched = Math.min(1, bytes / total);
  // Python reports no progress as it starts, so the bar's last third is only an animation.
  const starting = fetched > 0.95;
  $("progress").classList.toggle("creeping", starting);
  $("progress").style.setProperty("--done", starting ? 0.97 : 0.05 + 0.6 * fetched);
  $("progress").setAttribute("aria-valuenow", Math.round(65 * fetched));
  $("progress").hidden = state !== "loading";
  $("cancel").hidden = state !== "slow";
  $("status").textContent = { loading: "Loading Python…", slow: "Working…" }[state] ?? "";
}
