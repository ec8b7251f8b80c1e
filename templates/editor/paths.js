// The small editable picture of the paths. Python puts on each box the word that a click on it
// gives.
import { $, setMarkup } from "./dom.js";

const targets = () => [...$("paths").querySelectorAll("[data-field]")];
let lengths = {};

function focus(target) {
  for (const other of targets()) other.tabIndex = other === target ? 0 : -1;
  target?.focus({ preventScroll: true });
}

export function showPaths(view) {
  const { field, box } = $("paths").contains(document.activeElement)
    ? document.activeElement.dataset
    : {};
  $("paths").hidden = !view.paths;
  // Keep the length buttons even when the word has become too long for the picture.
  $("paths-group").hidden = !view.paths && !view.lengths?.shorter;
  setMarkup($("paths"), view.paths);
  const same = targets().find(({ dataset }) => dataset.field === field && dataset.box === box);
  if (field) focus(same ?? targets()[0]);
  lengths = view.lengths;
  for (const name of ["shorter", "longer"]) $(name).disabled = !lengths[name];
}

export function watchPaths(change) {
  const press = ({ dataset }) => dataset.field && change({ [dataset.field]: dataset.word });
  $("paths").addEventListener("click", ({ target }) => press(target.closest("g") ?? target));
  $("paths").addEventListener("keydown", (event) => {
    const step = { ArrowLeft: -1, ArrowUp: -1, ArrowRight: 1, ArrowDown: 1 }[event.key];
    const all = targets();
    if (step) focus(all.at((all.indexOf(event.target) + step) % all.length));
    else if (event.key === "Enter" || event.key === " ") press(event.target);
    else return;
    event.preventDefault();
  });
  for (const name of ["shorter", "longer"]) $(name).onclick = () => change(lengths[name]);
}
