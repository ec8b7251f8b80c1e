// Showing the form of a kind of figure, and making edits of what is entered in it. Python generates
// the form's fields from the table of options.
import { $, element, setValue } from "./dom.js";

const WORDS = ["alpha", "beta", "word"];
let kind = null;

const control = (name) => document.querySelector(`[data-name="${CSS.escape(name)}"]`);

export function showForm(form) {
  if (form.kind !== kind) {
    kind = form.kind;
    const groups = $(`form-${kind}`).content.cloneNode(true).children;
    for (const group of [...groups]) $(group.dataset.group).replaceChildren(...group.children);
    for (const help of document.querySelectorAll(".help")) help.textContent = "";
    const choice = $(`kind-${kind}`);
    if (!choice.checked) choice.parentNode.scrollIntoView({ block: "nearest", inline: "nearest" });
    choice.checked = true;
    $("summary").textContent = choice.parentNode.title;
    $("steps").hidden = !("index" in form.fields);
  }
  for (const [name, value] of Object.entries(form.fields)) {
    const field = control(name);
    if (field?.type === "checkbox") field.checked = value;
    else if (field) setValue(field, value);
  }
}

/**
 * Return the form to show after an edit until Python has answered, so that the author can go on
 * typing. `forms` are the earlier ones, and a form is `own` if words were typed in it.
 */
export function expectedForm({ kind, set }, forms, examples) {
  const last = forms.at(-1);
  if (set) {
    const own = last.own || WORDS.some((name) => name in set);
    return { kind: last.kind, fields: { ...last.fields, ...set }, own };
  }
  if (!kind) return last;
  const form = forms.findLast((each) => each.kind === kind) ?? { kind, fields: examples[kind] };
  const source = forms.findLast((each) => each.own && WORDS.some((name) => name in each.fields));
  if (form.own || !source) return form;
  const { alpha = "", word, beta = word } = source.fields;
  const words = Object.entries({ alpha, beta, word: beta }).filter(([name]) => form.fields[name]);
  return { kind, fields: { ...form.fields, ...Object.fromEntries(words) } };
}

export function watchForm(edit) {
  $("kinds").addEventListener("change", ({ target }) => edit({ kind: target.value }));
  // Show a field's help on focus, since touch and keyboard users get no tooltips.
  addEventListener("focusin", ({ target }) => {
    const help = target.dataset?.name && target.closest("section").querySelector(".help");
    if (help) help.textContent = target.title;
  });
  addEventListener("input", ({ target }) => {
    const { name } = target.dataset;
    if (!name) return;
    const value = target.type === "checkbox" ? target.checked : target.value;
    // The edit names the form's kind, since a pasted text that waits may be of another.
    edit({ kind, set: { [name]: value } }, target.type === "text" ? target : null);
  });
}

export function clearProblem() {
  $("problem")?.remove();
  for (const field of document.querySelectorAll("[aria-invalid]")) {
    field.removeAttribute("aria-invalid");
    field.removeAttribute("aria-describedby");
  }
}

/** List the fields beside which the error of an edit could stand, the best first. */
function places(named, edit) {
  if ("text" in edit) return [$("request")];
  const fields = [...named, ...Object.keys(edit.set ?? {})].map(control);
  return "label" in edit ? [...fields, $("label")] : fields;
}

/** Show an error beside a field that it names, or else the edited one, or under the figure. */
export function showProblem(text, named = [], edit = {}) {
  if ($("problem")?.textContent === text && !("text" in edit)) return; // This edit did not cause it.
  clearProblem();
  const field = places(named, edit).find((place) => place?.offsetParent);
  const problem = element("p", { id: "problem", role: "alert" }, text);
  (field?.closest(".field") ?? $("stage-problem")).append(problem);
  field?.setAttribute("aria-invalid", "true");
  field?.setAttribute("aria-describedby", "problem");
  if (field !== document.activeElement) problem.scrollIntoView({ block: "nearest" });
}
