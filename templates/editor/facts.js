// Fetching and showing a figure's details: its TikZ, the configuration's tree, link pattern and
// weight, and P⁺ and P⁻.
import { $, element, setMarkup } from "./dom.js";
import { fromLatest } from "./revision.js";
import { copy } from "./sharing.js";

/** The reply to the latest query of one sort. `show` gets null until it arrives. */
class Fact {
  #ask;
  #show;
  #last = {};

  constructor(ask, show) {
    this.#ask = ask;
    this.#show = show;
  }

  /** Resolve with the reply, or with null if another question has taken its place. */
  async get(question, known = null) {
    const key = JSON.stringify(question);
    if (key !== this.#last.key) {
      this.#show(null, question);
      this.#last = { key, reply: known ?? this.#ask(question) };
    }
    const asked = this.#last;
    const reply = await asked.reply;
    if (asked !== this.#last) return null;
    if (asked.shown !== reply) this.#show((asked.shown = reply), question);
    if (!reply) this.#last = {};
    return reply;
  }

  /** Let a question that was cancelled be asked again. */
  retry() {
    if (this.#last.shown?.stopped) this.#last = {};
  }
}

let details;
let polynomials;

function askDetails({ request }, known) {
  details.retry();
  return details.get({ ask: "details", request }, request ? known : {});
}

function askPolynomials({ pair = null, fields }, known) {
  const style = { q: fields?.q, factor: $("factor").checked };
  return polynomials.get({ ask: "polynomials", pair, style }, pair ? known : {});
}

function showDetails(reply) {
  $("panels").ariaBusy = !reply;
  if (!reply) return; // The old panels stay, dimmed, so that the page does not jump.
  const figures = (reply.panels ?? []).map(({ title, markup }) => {
    const body = element("div", { className: "ink" });
    setMarkup(body, markup);
    return element("figure", {}, element("figcaption", {}, title), body);
  });
  $("panels").replaceChildren(...figures);
}

function showPolynomials(reply, { pair }) {
  $("polynomials").hidden = !pair;
  $("polynomials").ariaBusy = !reply;
  $("pair").textContent = pair && `For ${pair.shown.join(" ≤ ")}`;
  $("retry-algebra").hidden = !reply?.stopped;
  for (const sign of ["plus", "minus"]) {
    const { mathml, error } = reply?.[sign] ?? reply ?? {};
    if (mathml) setMarkup($(sign), mathml);
    else $(sign).replaceChildren(element("span", { className: "hint" }, error ?? "…"));
  }
}

export function showFacts(view) {
  askDetails(view);
  askPolynomials(view);
}

export function showAlgebra({ state }) {
  $("cancel-algebra").hidden = state !== "slow";
  $("algebra-status").textContent = { loading: "Loading…", slow: "Computing…" }[state] ?? "";
}

async function tikz(view) {
  const reply = await askDetails(view);
  const text = $("self-contained").checked ? reply?.self_contained : reply?.tikz;
  return reply && { ...reply, text };
}

async function latex(view, sign) {
  if (!view.pair) return { error: "This figure has no polynomial." };
  const reply = await askPolynomials(view);
  return reply && { text: reply[sign]?.latex, error: (reply[sign] ?? reply).error };
}

export function watchFacts(drawing, algebra, first) {
  // Details use the same lane (job queue) as edits, so that the next edit replaces them.
  details = new Fact((question) => drawing.ask(question, "view"), showDetails);
  polynomials = new Fact((question) => algebra.ask(question), showPolynomials);
  askDetails(first.view, first.details);
  askPolynomials(first.view, first.polynomials);

  $("copy-tikz").onclick = () => copy("the TikZ", tikz);
  for (const sign of ["plus", "minus"])
    $(`copy-${sign}`).onclick = () => copy("the polynomial’s LaTeX", (view) => latex(view, sign));
  $("cancel-algebra").onclick = () => algebra.cancel();
  $("polynomials").onchange = $("retry-algebra").onclick = () => {
    polynomials.retry();
    fromLatest(askPolynomials);
  };
}
