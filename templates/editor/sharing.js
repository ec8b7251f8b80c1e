// Export and import: copying, downloads, the link and pasted snippets.
import { address } from "./address.js";
import { $, element, isTyping, say, setValue } from "./dom.js";
import { RELOAD } from "./python.js";
import { fromLatest } from "./revision.js";

let lastCopy;
let waiting = {}; // The annotations that the request's field leaves out, under their kind.

/** Write a promised text to the clipboard, and return whether that succeeded. */
async function write(text) {
  // Safari and Firefox let a page write only during the click, so they are given a promise then.
  const blob = text.then((known) => new Blob([known], { type: "text/plain" }));
  blob.catch(() => {});
  const ways = [
    () => navigator.clipboard.write([new ClipboardItem({ "text/plain": blob })]),
    async () => navigator.clipboard.writeText(await text),
  ];
  for (const way of ways) {
    try {
      await way();
      return true;
    } catch {
      // The browser refused, or there is no text. A page on plain http has no clipboard at all.
    }
  }
  return false;
}

/**
 * Copy what `make` makes of the latest view: its `text`, perhaps with `warnings`, or an `error`.
 * A copy that still waits gives way to the next one.
 */
export async function copy(what, make) {
  const made = (lastCopy = fromLatest(make));
  say(`Waiting to copy ${what}…`, { lasting: true });
  const written = await write(
    made.then(({ text }) => (text && made === lastCopy ? text : Promise.reject())),
  );
  const { text, error, warnings = [] } = await made;
  if (made !== lastCopy) return;
  if (!text) return say(`Nothing was copied: ${error}`);
  const but = warnings.length ? `, but ${warnings.join("; ")}` : "";
  if (written) return say(`Copied ${what}${but}.`);
  say("");
  $("by-hand").showModal();
  $("by-hand-text").value = text;
  $("by-hand-text").select();
}

export function download(name, text, type = "text/plain") {
  const href = URL.createObjectURL(new Blob([text], { type }));
  element("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** Show the text of an edit in the request's field. Any other edit outdates that field. */
export function showText(edit) {
  $("request").classList.toggle("behind", !("text" in edit));
  if (!("text" in edit)) return;
  setValue($("request"), edit.text);
  waiting = edit.waiting ?? {};
}

export function showRequest({ kind, klfig, request, unfinished, marks = [] }) {
  setValue($("request"), klfig ?? request ?? unfinished ?? "");
  $("request").classList.remove("behind");
  waiting = { [kind]: marks.filter((mark) => mark.waiting) };
  document.title = request ? `${request} · klfig` : "klfig";
}

async function downloadSvg() {
  say("Waiting for the figure…", { lasting: true });
  const { kind, svg, error } = await fromLatest((view) => view);
  say(error ? `Nothing was downloaded: ${error}` : "");
  if (!error) download(`${kind}.svg`, svg, "image/svg+xml");
}

async function downloadLinked(event) {
  event.preventDefault(); // If the link itself failed, the browser would not say what to do.
  const { href, download: name } = event.currentTarget;
  const response = await fetch(href).catch(() => null);
  if (response?.ok) download(name, await response.blob());
  else say(`${name} did not load. ${RELOAD}`);
}

/** Return the \klfig, with a comment that names the packages that its labels need. */
function call({ klfig, packages }) {
  if (!klfig) return { error: "TeX would misread this text inside \\klfig. Copy the TikZ instead." };
  if (!packages.length) return { text: klfig };
  const needed = `\\usepackage{${packages.join(",")}}`;
  return { text: `% Needs ${needed}.\n${klfig}`, warnings: [`it needs ${needed}`] };
}

export function watchSharing(edit) {
  $("copy-klfig").onclick = () => copy("the \\klfig request", call);
  $("copy-link").onclick = () =>
    copy("a link to this figure", (view) => ({ text: address(view.request) }));
  $("download-svg").onclick = downloadSvg;
  $("download-sty").onclick = $("download-overleaf").onclick = downloadLinked;
  $("request").oninput = ({ target }) => edit({ text: target.value, waiting }, target);
  addEventListener("paste", (event) => {
    const text = event.clipboardData.getData("text/plain");
    // A pasted snippet or link replaces the figure, whatever has focus. Other text is pasted as
    // usual.
    const whole = /% klfig |\\klfig\b|https?:\S*#[a-z]+%20/.test(text);
    if (!text.trim() || (isTyping(event) && !whole)) return;
    event.preventDefault();
    edit({ text });
  });
}
