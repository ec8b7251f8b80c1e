// This module shows what stands under the figure: the configuration's tree, link pattern and
// weight, and P⁺ and P⁻.
import { $, element, setMarkup } from "./dom.js";
import { copy } from "./sharing.js";

export function showDetails({ panels = [] }) {
  const figures = panels.map(({ title, markup }) => {
    const body = element("div", { className: "ink" });
    setMarkup(body, markup);
    return element("figure", {}, element("figcaption", {}, title), body);
  });
  $("panels").replaceChildren(...figures);
}

export function question({ pair }) {
  const boxes = [...$("polynomials").querySelectorAll("input")];
  return {
    ask: "polynomials",
    pair,
    style: Object.fromEntries(boxes.map((box) => [box.name, box.checked])),
  };
}

/** The reply is null while they are being computed. */
export function showPolynomials(pair, reply) {
  $("polynomials").hidden = !pair;
  $("polynomials").ariaBusy = !reply;
  $("pair").textContent = pair && `For ${pair.shown.join(" ≤ ")}`;
  $("retry-algebra").hidden = !reply?.stopped;
  for (const sign of ["plus", "minus"]) {
    const { mathml, latex, error } = reply?.[sign] ?? reply ?? {};
    const [formula, button] = [$(sign), $(`copy-${sign}`)];
    button.disabled = !latex;
    button.onclick = () => copy(latex, "the polynomial’s LaTeX");
    if (mathml) setMarkup(formula, mathml);
    else formula.replaceChildren(element("span", { className: "hint" }, error ?? "…"));
  }
}

export function watchAlgebra({ state }) {
  $("cancel-algebra").hidden = state !== "slow";
  $("algebra-status").textContent = { loading: "Loading…", slow: "Computing…" }[state] ?? "";
}
