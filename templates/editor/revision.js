// Tracking the latest revision of the fields. Every edit starts a new one, and nothing that was
// made for an older revision is shown or copied.

let latest;

/**
 * Start a revision. `reply` promises Python's view of it, or an error. `show` gets that reply only
 * if no other revision has started by then.
 */
export function revise(reply, show = () => {}) {
  const revision = {};
  revision.reply = Promise.resolve(reply).then((given) => {
    if (revision === latest) show(given);
    return given;
  });
  latest = revision;
}

/**
 * Wait for the view of the latest revision, and resolve with what `make` makes of it, or with the
 * revision's error. If the author edits meanwhile, or `make` gives null, this starts again.
 */
export async function fromLatest(make) {
  for (;;) {
    const revision = latest;
    const reply = await revision.reply;
    if (revision !== latest) continue;
    const made = reply.error ? { error: reply.error } : await make(reply);
    if (revision === latest && made) return made;
  }
}
