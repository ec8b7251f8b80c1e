// The history of the author's edits. It is the page's whole state: Python draws what the edits up
// to the current one make, and Undo and Redo only change which one that is.

const PAUSE = 1500; // After this many milliseconds, the next key starts a new edit.

const formOf = ({ kind, fields, own }) => ({ kind, fields, own });

export class History {
  // Each entry has an `edit` and the `form` after it. Once Python has applied the edit, the entry
  // has the `draft` too, so that the edits before it need not be sent again.
  #entries;
  #place = 0;
  #lastKey = 0;
  typingIn = null; // The field in which the current edit was typed, until the author leaves it.

  constructor(edit, form) {
    this.#entries = [{ edit, form: formOf(form) }];
  }

  get current() {
    return this.#entries[this.#place];
  }

  /** List the forms so far, the current one last. */
  forms() {
    return this.#entries.slice(0, this.#place + 1).map(({ form }) => form);
  }

  /** Add an edit. One typed in a `field` has its whole text, so it replaces the last key's edit. */
  add(edit, form, field) {
    const continues = field && field === this.typingIn && Date.now() - this.#lastKey < PAUSE;
    if (!continues) this.#place += 1;
    this.#entries.splice(this.#place, Infinity, { edit, form });
    this.typingIn = field;
    this.#lastKey = Date.now();
  }

  endTyping() {
    this.typingIn = null;
  }

  has(step) {
    return this.#place + step in this.#entries;
  }

  /** Go back or forward, and return whether there was an edit to go to. */
  go(step) {
    if (!this.has(step)) return false;
    this.endTyping();
    this.#place += step;
    return true;
  }

  /** `send` the last known draft and the edits since, keep what the reply tells, and return it. */
  async ask(send) {
    const known = this.#entries.slice(0, this.#place).findLastIndex(({ draft }) => draft);
    const since = this.#entries.slice(known + 1, this.#place + 1);
    const draft = this.#entries[known]?.draft ?? {};
    const reply = await send({ draft, edits: since.map(({ edit }) => edit) });
    if (reply?.drafts) {
      since.forEach((entry, k) => (entry.draft = reply.drafts[k]));
      since.at(-1).form = formOf(reply);
    }
    return reply;
  }
}
