// The small editable picture of the paths, and the buttons for the length of the words.
import { $, setMarkup } from "./dom.js";

const targets = () => [...$("paths").querySelectorAll("[data-field]")];

function focus(target) {
  for (const other of targets()) other.tabIndex = other === target ? 0 : -1;
  target?.focus({ preventScroll: true });
}

/** Show a reply's paths. If it has none, the last ones stay, dimmed, unless it `replaces` them. */
export function showPaths({ paths, resizable }, replaces) {
  $("paths").classList.toggle("behind", !paths);
  if (!paths && !replaces) return;
  const { field, box } = $("paths").contains(document.activeElement)
    ? document.activeElement.dataset
    : {};
  $("paths").hidden = !paths;
  // Keep the length buttons even when the word has become too long for the picture.
  $("paths-group").hidden = !paths && !resizable;
  setMarkup($("paths"), paths);
  const same = targets().find(({ dataset }) => dataset.field === field && dataset.box === box);
  if (field) focus(same ?? targets()[0]);
  $("shorter").disabled = $("longer").disabled = !resizable;
}

export function watchPaths(edit) {
  const press = ({ dataset: { field, box } }) => field && edit({ field, box: parseInt(box) });
  $("paths").addEventListener("click", ({ target }) => press(target.closest("g") ?? target));
  $("paths").addEventListener("keydown", (event) => {
    const step = { ArrowLeft: -1, ArrowUp: -1, ArrowRight: 1, ArrowDown: 1 }[event.key];
    const all = targets();
    if (step) focus(all.at((all.indexOf(event.target) + step) % all.length));
    else if (event.key === "Enter" || event.key === " ") press(event.target);
    else return;
    event.preventDefault();
  });
  $("shorter").onclick = () => edit({ letters: -1 });
  $("longer").onclick = () => edit({ letters: 1 });
}
