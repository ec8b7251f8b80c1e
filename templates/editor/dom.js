// Utilities to find, create and fill the elements of the page.

export const $ = (id) => document.getElementById(id);

/** Make an element. Strings among the children stay text. */
export function element(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

/** Use this only for SVG and MathML from klfig, whose templates escape every text. */
export function setMarkup(parent, markup) {
  parent.innerHTML = markup ?? "";
}

/** Set a field's text, and keep the place at which the author is about to type. */
export function setValue(field, value) {
  if (field.value === value) return;
  const { selectionStart: start, selectionEnd: end, value: old } = field;
  field.value = value;
  if (field !== document.activeElement || start === undefined || start === old.length) return;
  field.setSelectionRange(start, end === old.length ? value.length : end);
}

const LONGEST_CLICK = 600; // In milliseconds. A menu or a scroll bar may never report its end.
let click = null;
addEventListener("pointerdown", () => {
  click = new Promise((ended) => {
    addEventListener("click", () => setTimeout(ended), { once: true, capture: true });
    setTimeout(ended, LONGEST_CLICK);
  });
});

/**
 * Resolve with `value` once no click is under way. A browser drops a click whose target is replaced
 * or moves between the press and the release.
 */
export async function afterClick(value) {
  await click;
  return value;
}

export const isTyping = (event) => event.target.matches?.("textarea, input[type=text]");

let fading;

/** Show a brief message, also to screen readers. A `lasting` one stays until the next. */
export function say(text, { lasting = false } = {}) {
  $("toast").textContent = text;
  clearTimeout(fading);
  if (!lasting) fading = setTimeout(() => ($("toast").textContent = ""), 1500 + 40 * text.length);
}
