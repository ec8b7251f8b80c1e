// The undo and redo history of drafts, and the current request in the page's URL.

const form = (draft) => JSON.stringify([draft?.kind, draft?.fields]);

export class History {
  #drafts = [];
  #place = -1;
  #run = null;

  /** Drafts of one `run`, such as the keystrokes in a field, are undone together. */
  add(draft, run = null) {
    if (form(draft) === form(this.#drafts[this.#place])) {
      this.#drafts[this.#place] = draft; // Other kinds' saved fields may have changed.
      return;
    }
    if (!run || run !== this.#run) this.#place += 1;
    this.#drafts.splice(this.#place, Infinity, draft);
    this.#run = run;
  }

  has(step) {
    return this.#place + step in this.#drafts;
  }

  go(step) {
    this.#run = null;
    this.#place += step;
    return this.#drafts[this.#place];
  }
}

export function readAddress() {
  // Unlike decodeURIComponent, this takes a lone % as it is.
  return new URLSearchParams(
    `text=${location.hash.slice(1).replace(/[+&]/g, encodeURIComponent)}`,
  ).get("text");
}

export function address(request) {
  // Mail and chat programs end a link at a bracket, a quote or a last full stop.
  const escape = (letter) => `%${letter.charCodeAt(0).toString(16).toUpperCase()}`;
  const hash = encodeURIComponent(request).replace(/[()'*!]|\.$/g, escape);
  return new URL(`#${hash}`, location).href;
}

let writing;

export function writeAddress(request) {
  const write = () => history.replaceState(null, "", address(request));
  clearTimeout(writing);
  try {
    write();
  } catch {
    writing = setTimeout(writeAddress, 1000, request); // Safari limits how often it may change.
  }
}
