// Reading and setting the form fields of a kind of figure. Python generates those fields from the
// table of options.
import { $, element, setValue } from "./dom.js";

let kind = null;
let values = {}; // All field values, even those with no control, such as the annotations.

const control = (name) => document.querySelector(`[data-name="${CSS.escape(name)}"]`);

export const readForm = () => values;

export function setFields(fields) {
  values = { ...values, ...fields };
  for (const [name, value] of Object.entries(fields)) {
    const field = control(name);
    if (field?.type === "checkbox") field.checked = value;
    else if (field) setValue(field, value);
  }
}

export function showForm(draft) {
  if (draft.kind !== kind) {
    kind = draft.kind;
    const groups = $(`form-${kind}`).content.cloneNode(true).children;
    for (const group of [...groups]) $(group.dataset.group).replaceChildren(...group.children);
    for (const help of document.querySelectorAll(".help")) help.textContent = "";
  }
  const choice = $(`kind-${kind}`);
  if (!choice.checked) choice.parentNode.scrollIntoView({ block: "nearest", inline: "nearest" });
  choice.checked = true;
  $("summary").textContent = choice.parentNode.title;
  values = {};
  setFields(draft.fields);
}

export function watchForm(changed) {
  // Show a field's help on focus, since touch and keyboard users get no tooltips.
  addEventListener("focusin", ({ target }) => {
    const help = target.dataset?.name && target.closest("section").querySelector(".help");
    if (help) help.textContent = target.title;
  });
  addEventListener("input", ({ target }) => {
    const { name } = target.dataset;
    if (!name) return;
    const value = target.type === "checkbox" ? target.checked : target.value;
    changed(name, value, target.type === "text");
  });
}

export function clearProblem() {
  $("problem")?.remove();
  for (const field of document.querySelectorAll("[aria-invalid]")) {
    field.removeAttribute("aria-invalid");
    field.removeAttribute("aria-describedby");
  }
}

/** Show an error beside the field that it names, or else the changed one, or under the figure. */
export function showProblem(text, named, source) {
  clearProblem();
  const places =
    source === "request" ? [$("request")] : [named, source].map((x) => x && (control(x) ?? $(x)));
  const field = places.find((place) => place?.offsetParent && place.closest(".field"));
  const problem = element("p", { id: "problem", role: "alert" }, text);
  (field?.closest(".field") ?? $("stage-problem")).append(problem);
  field?.setAttribute("aria-invalid", "true");
  field?.setAttribute("aria-describedby", "problem");
  $(`kind-${kind}`).checked = true;
  if (field !== document.activeElement) problem.scrollIntoView({ block: "nearest" });
}
