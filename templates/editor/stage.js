// The stage: the figure, with its parts, its annotations and the controls that step through its
// configurations.
import { isBuilding, keepingPlace, showHandles } from "./building.js";
import { $, element, isTyping, setMarkup } from "./dom.js";
import { readForm } from "./form.js";

const MAGNIFICATION = 3.2; // The maximum; a larger figure shrinks to fit the stage.
let view;
let marks = [];
let chosen = "";
let change;

function addTargets(svg) {
  const layer = document.createElementNS(svg.namespaceURI, "g");
  layer.classList.add("targets");
  setMarkup(layer, view.targets);
  svg.append(layer);
}

const labelOf = (part) => marks.find((mark) => mark.option === "label" && mark.part === part);
const has = (option, part) => readForm()[option]?.includes(part) ?? false;

export function choose(part) {
  chosen = view.parts.includes(part) ? part : "";
  $("part").value = chosen;
  for (const shape of $("figure").querySelectorAll("[data-target]")) {
    shape.classList.toggle("chosen", shape.dataset.target === chosen);
  }
  for (const option of ["highlight", "hide"]) {
    $(option).setAttribute("aria-pressed", has(option, chosen));
  }
  $("hide").disabled = !chosen;
  $("highlight").disabled = $("label").disabled = !chosen || view.roles.includes(chosen);
  // Spaces alone make no label, but they stay in the field while the author types.
  const text = labelOf(chosen)?.text ?? "";
  if (text.trim() !== $("label").value.trim()) $("label").value = text;
}

const without = (option, value) => readForm()[option].filter((other) => other !== value);

function toggle(option) {
  change({
    [option]: has(option, chosen) ? without(option, chosen) : [...readForm()[option], chosen],
  });
}

function relabel() {
  const text = $("label").value;
  const others = readForm().label.filter((value) => !value.startsWith(`${chosen}=`));
  change(
    { label: text.trim() ? [...others, `${chosen}=${text}`] : others },
    "label",
    `label ${chosen}`,
  );
}

function chip({ option, value, waiting }) {
  const text = `${option} ${value}${waiting ? " (waits for its part)" : ""}`;
  const button = element("button", { type: "button", className: "chip" }, text);
  button.classList.toggle("waiting", waiting);
  button.setAttribute("aria-label", `Remove: ${text}`);
  button.onclick = () => {
    $("part").focus();
    change({ [option]: without(option, value) }, "marks");
  };
  return button;
}

export function showMarks(next) {
  marks = next;
  $("marks").replaceChildren(...marks.map(chip));
  if (view) choose(chosen);
}

export function showFigure(next) {
  if (next.kind !== view?.kind) chosen = "";
  view = next;
  keepingPlace(() => {
    setMarkup($("figure"), view.svg);
    const svg = $("figure").querySelector("svg");
    svg.style.setProperty("--width", `${svg.width.baseVal.value * MAGNIFICATION}px`);
    addTargets(svg);
    showHandles(view);
  });

  $("parts").hidden = !view.parts.length;
  const names = view.parts.map((part) => new Option(part));
  $("part").replaceChildren(new Option("Click a part", ""), ...names);
  choose(chosen);
  $("notes").replaceChildren(
    ...view.notes.map((note) => element("p", {}, note)),
    ...view.warnings.map((warning) => element("p", { className: "warning" }, warning)),
  );

  $("steps").hidden = !view.count;
  $("count").textContent = view.count && `of ${view.count.text}`;
  $("index").placeholder = view.count?.shown ?? "";
  $("index").style.width = `${Math.min(view.count?.last.length ?? 0, 14) + 3}ch`;
}

function step(by) {
  if (!view.count) return;
  const last = BigInt(view.count.last);
  const typed = readForm().index.trim();
  const now = BigInt(/^\d+$/.test(typed) ? typed : view.count.shown || (by > 0n ? 0 : 1));
  change({ index: String(((now - 1n + by + last) % last) + 1n) });
}

export function watchStage(changeFields) {
  change = changeFields;
  $("figure").addEventListener("click", ({ clientX, clientY }) => {
    if (isBuilding()) return;
    // A second click selects the part underneath, such as a box under its strip.
    const under = [
      ...new Set(document.elementsFromPoint(clientX, clientY).map((x) => x.dataset.target)),
    ];
    choose(under[under.indexOf(chosen) + 1]);
  });
  $("part").onchange = () => choose($("part").value);
  $("highlight").onclick = () => toggle("highlight");
  $("hide").onclick = () => toggle("hide");
  $("enlarge").onclick = ({ target }) => {
    target.setAttribute("aria-pressed", target.getAttribute("aria-pressed") !== "true");
  };
  $("label").oninput = relabel;
  $("previous").onclick = () => step(-1n);
  $("next").onclick = () => step(1n);
  $("random").onclick = () =>
    change({ random: String(crypto.getRandomValues(new Uint32Array(1))) });
  $("stage").addEventListener("keydown", (event) => {
    if (event.key === "Escape") choose("");
    const by = { ArrowLeft: -1n, ArrowRight: 1n }[event.key];
    if (!by || event.altKey || event.metaKey || isTyping(event) || event.target === $("part"))
      return;
    event.preventDefault();
    step(by);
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
