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

export function setValue(field, value) {
  if (field.value !== value) field.value = value; // Setting it would move the caret.
}

export const isTyping = (event) => event.target.matches?.("textarea, input[type=text]");

let fading;

/** Show a brief message, also to screen readers. A `lasting` one stays until the next. */
export function say(text, { lasting = false } = {}) {
  $("toast").textContent = text;
  clearTimeout(fading);
  if (!lasting) fading = setTimeout(() => ($("toast").textContent = ""), 1500 + 40 * text.length);
}
