// This module handles what leaves the page and comes back: copies, downloads, the link and pasted
// snippets.
import { $, element, isTyping, say, setValue } from "./dom.js";
import { address } from "./history.js";

export async function copy(text, what, warnings = []) {
  try {
    await navigator.clipboard.writeText(text);
    say(`Copied ${what}${warnings.length ? `, but ${warnings.join("; ")}` : ""}.`);
  } catch {
    // A page that is not served over https has no clipboard.
    $("by-hand").showModal();
    $("by-hand-text").value = text;
    $("by-hand-text").select();
  }
}

export function download(name, text, type = "text/plain") {
  const href = URL.createObjectURL(new Blob([text], { type }));
  element("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

export function showRequest(view, typedHere) {
  if (!typedHere || document.activeElement !== $("request") || $("request").dataset.pasted) {
    setValue($("request"), view.klfig ?? view.request);
  }
  delete $("request").dataset.pasted;
  document.title = `${view.request} · klfig`;
}

function copyTikz(reply) {
  if (!reply?.tikz) return say(reply?.error ?? "Nothing was copied.");
  copy($("self-contained").checked ? reply.self_contained : reply.tikz, "the TikZ", reply.warnings);
}

export function watchSharing({ view, details, open }) {
  $("copy-klfig").onclick = () => {
    if (view().klfig) copy(view().klfig, "the \\klfig request");
    else say("TeX would misread this text inside \\klfig. Copy the TikZ instead.");
  };
  $("copy-tikz").onclick = () => details().then(copyTikz);
  $("copy-link").onclick = () => copy(address(view().request), "a link to this figure");
  $("download-svg").onclick = () => download(`${view().kind}.svg`, view().svg, "image/svg+xml");
  $("request").oninput = () => open($("request").value, { run: "request" });
  addEventListener("paste", (event) => {
    const text = event.clipboardData.getData("text/plain");
    // A whole snippet or link replaces the figure wherever it lands; other text belongs to its field.
    const whole = /^[\s%]*% klfig |\\klfig\b|^\s*https?:\S*#[a-z]+%20/m.test(text);
    if (!text.trim() || (isTyping(event) && !whole)) return;
    event.preventDefault();
    $("request").dataset.pasted = "yes";
    open(text);
  });
}
