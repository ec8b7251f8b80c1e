// Building a configuration by clicking its handles, and opening one panel of a grid.
import { $, setMarkup } from "./dom.js";

const JITTER = 8; // A mouse movement of fewer pixels than this does not count as moving.
const ARROWS = { ArrowLeft: -1, ArrowUp: -1, ArrowRight: 1, ArrowDown: 1 };
// For each sort of figure, whether a click goes to the handles and not to the parts.
const modes = { build: false, open: true };
let view;
let edit;
let python;
let pointed = null; // The handle whose step is previewed.
let clicked = null; // The data of the last handle that was clicked.
let resting = null; // The position of that click, until the mouse moves away.

const handles = () => [...$("figure").querySelectorAll(".handle")];
const handleOf = (event) => event.target.closest(".handle");
export const wantsHandles = () => modes.build;
export const isBuilding = (shown = view) => modes[shown?.clicks] ?? false;

/** Add the handles to a reply that was asked for before Build was chosen. */
export async function withHandles(reply, lane = "handles") {
  if (!isBuilding(reply) || reply.handles) return reply;
  const found = await python.ask({ ask: "handles", request: reply.request }, lane);
  if (found && !found.error) reply.handles = found;
  return reply;
}

function point(handle, advice = "") {
  pointed = handle;
  for (const other of $("figure").querySelectorAll(".pointed")) other.classList.remove("pointed");
  handle?.classList.add("pointed");
  const preview = $("figure").querySelector(`.preview[data-step="${handle?.dataset.step}"]`);
  preview?.classList.add("pointed");
  $("next-step").textContent = handle ? `${handle.getAttribute("aria-label")}. ${advice}` : "";
}

/** Only one handle is a stop for Tab, and the arrow keys reach the others. */
function focus(handle, options) {
  for (const other of handles()) other.tabIndex = other === handle ? 0 : -1;
  handle?.focus(options);
}

export function showHandles(next) {
  view = next;
  const building = isBuilding();
  $("modes").hidden = !view.clicks;
  $("build").textContent = view.clicks === "open" ? "Open" : "Build";
  $("build").setAttribute("aria-pressed", building);
  $("annotate").setAttribute("aria-pressed", !building);
  $("stage").toggleAttribute("data-building", building);
  point(null);

  const svg = $("figure").querySelector("svg");
  const { markup, hint, room } = (building && view.handles) || {};
  if ($("build-status").textContent !== (hint ?? "")) $("build-status").textContent = hint ?? "";
  if (!svg) return;
  svg.querySelector(".handles")?.remove();
  // A screen reader finds no buttons inside an image.
  svg.setAttribute("role", markup ? "group" : "img");
  svg.style.setProperty("--handles-across", room ? svg.viewBox.baseVal.width / room : 0);
  if (!markup) return;
  const layer = document.createElementNS(svg.namespaceURI, "g");
  layer.classList.add("handles");
  setMarkup(layer, markup);
  svg.append(layer);
  layer.querySelector(".handle")?.setAttribute("tabindex", 0);
}

/** Scroll a handle into view, since the visible part of a large figure may have none. */
function reveal() {
  const frame = $("figure").getBoundingClientRect();
  const boxes = handles().map((handle) => handle.getBoundingClientRect());
  const shows = ({ left, right, top, bottom }) =>
    right > frame.left && left < frame.right && bottom > frame.top && top < frame.bottom;
  if (!boxes.length || boxes.some(shows)) return;
  const [{ x, y }] = boxes;
  $("figure").scrollBy(x - frame.x - frame.width / 2, y - frame.y - frame.height / 2);
}

/** Replace the figure by `redraw`, and keep the focus and the scrolling where they were. */
export function keepingPlace(redraw) {
  const held = document.activeElement?.closest(".handle")?.dataset;
  const byKeyboard = $("figure").querySelector(".handle:focus-visible");
  const scrolled = isBuilding() && [$("figure").scrollLeft, $("figure").scrollTop];
  redraw();
  if (scrolled && isBuilding()) $("figure").scrollTo(...scrolled);
  if (isBuilding()) reveal();
  if (!held) return;
  const near = handles().filter(({ dataset }) => dataset.place === held.place);
  const handle = near.find(({ dataset }) => dataset.step === held.step) ?? near[0] ?? handles()[0];
  if (!handle) return $("figure").focus({ preventScroll: true });
  // Keep the scroll position for a mouse or touch; for the keyboard, scroll to the focus.
  focus(handle, { preventScroll: !byKeyboard });
  point(null); // A preview of the next step would cover the result of this one.
}

async function setMode(building) {
  const shown = view;
  modes[shown.clicks] = building;
  showHandles(shown);
  await withHandles(shown, "mode");
  if (view === shown) keepingPlace(() => showHandles(shown));
}

function press({ step, index }) {
  if (step) edit({ edge: parseInt(step), up: step.endsWith("+") });
  else edit({ set: { index } });
}

function onClick(event, pointer) {
  const handle = handleOf(event);
  // A quick second click repeats the first, whether or not the figure has been redrawn under it.
  if (pointer !== "touch" && event.detail > 1 && clicked?.step) return press(clicked);
  clicked = handle?.dataset;
  if (!handle) return point(null);
  focus(handle, { preventScroll: true });
  // A finger cannot hover, so its first tap shows the step and its second takes it.
  if (pointer === "touch" && event.detail && clicked.step && handle !== pointed)
    return point(handle, "Tap again to do it.");
  resting = { x: event.clientX, y: event.clientY };
  press(clicked);
}

function onKey(event) {
  const handle = handleOf(event);
  if (event.key === "Escape") point(null);
  if (!handle || event.altKey || event.ctrlKey || event.metaKey) return;
  const all = handles();
  const by = ARROWS[event.key];
  const to = by ? (all.indexOf(handle) + by) % all.length : { Home: 0, End: -1 }[event.key];
  if (to !== undefined) {
    focus(all.at(to));
    point(all.at(to));
  } else if (event.key === "Enter" || event.key === " ") press(handle.dataset);
  else return;
  event.preventDefault();
  event.stopPropagation(); // Elsewhere on the stage, the arrow keys step through the indices.
}

function onMove(event) {
  if (event.pointerType === "touch") return;
  if (resting && Math.hypot(event.clientX - resting.x, event.clientY - resting.y) < JITTER) return;
  resting = null;
  if (handleOf(event) !== pointed) point(handleOf(event));
}

export function watchBuilding(makeEdit, drawing) {
  edit = makeEdit;
  python = drawing;
  let pointer;
  $("annotate").onclick = () => setMode(false);
  $("build").onclick = () => setMode(true);
  const listeners = {
    pointerdown: (event) => (pointer = event.pointerType),
    pointermove: onMove,
    pointerleave: onMove,
    click: (event) => onClick(event, pointer),
    keydown: onKey,
    focusin: ({ target }) => target.matches(".handle:focus-visible") && point(target),
    focusout: ({ target }) => target === pointed && point(null),
  };
  for (const [name, listener] of Object.entries(listeners)) {
    $("figure").addEventListener(name, listener);
  }
}
