"""The editor in headless Chromium, on loopback: its start against bare Pyodide, and a redraw.

Times are by the browser's own clock. Each start has a new profile, so that nothing is cached.
"""

import importlib.util
import shutil
import sys
from statistics import median

from jobs import ROOT
from measure import head, row

PYODIDE = ROOT / "build/editor/node_modules/pyodide"
STARTS = 3
PAIR = "11111111111111 22221121121211"

BARE = """<script>
new Worker("bare.js", {type: "module"}).onmessage = () => { window.took = performance.now(); };
</script>"""
BARE_WORKER = """import {loadPyodide} from "./pyodide/pyodide.mjs";
postMessage((await loadPyodide()).runPython("1 + 1"));"""

# Measures the time from an action to the frame after the one that shows its figure.
TIMED = """const timed = (act) => new Promise((done) => {
  const began = performance.now();
  const watcher = new MutationObserver(() => {
    watcher.disconnect();
    requestAnimationFrame(() => setTimeout(() => done(performance.now() - began)));
  });
  watcher.observe(document.getElementById("figure"), {childList: true});
  act();
});"""
FIRST_EDIT = f"""async () => {{ {TIMED}
  await timed(() => document.getElementById("next").click());
  return performance.now();
}}"""
REDRAWS = f"""async (selector) => {{ {TIMED}
  const times = [];
  for (let k = 0; k < 15; k++) {{
    await new Promise((done) => setTimeout(done, 300));
    const found = document.querySelectorAll(selector);
    const click = new MouseEvent("click", {{bubbles: true}});
    times.push(await timed(() => found[(7 * k) % found.length].dispatchEvent(click)));
  }}
  return times;
}}"""


def starts(browser, url):
    """Start bare Pyodide and the editor in turn, so that a busy machine slows them alike."""
    bare, shown, edited = [], [], []
    for _ in range(STARTS):
        with browser.new_context() as context:
            page = context.new_page()
            page.goto(f"{url}bare.html")
            bare.append(page.wait_for_function("window.took", timeout=120_000).json_value())
        with browser.new_context() as context:
            page = context.new_page()
            page.goto(f"{url}site/")
            edited.append(page.evaluate(FIRST_EDIT))
            shown.append(page.evaluate("performance.getEntriesByType('paint').at(-1).startTime"))
    bare, shown, edited = (median(times) / 1000 for times in (bare, shown, edited))
    row("Baseline: bare Pyodide starts in a worker", f"{bare:.2f} s")
    row("The editor shows its first figure", f"{shown:.2f} s")
    row(
        "The editor has drawn a first edit",
        f"{edited:.2f} s, {edited / bare:.2f} times the baseline",
    )


def redraws(browser, url):
    page = browser.new_page()
    for kind, action, selector in [
        ("strips", "the next configuration", "#next"),
        ("strips", "a click on a box", "#paths [data-field=beta]"),
        ("bijection", "a random configuration", "#random"),
        ("bijection", "a click on a box", "#paths [data-field=beta]"),
        ("strips", "a click on a handle", ".handle"),
        ("bijection", "a click on a handle", ".handle"),
    ]:
        page.goto(f"{url}site/#{kind} {PAIR} --index 1000")
        page.wait_for_selector(f"#kind-{kind}:checked")
        page.wait_for_function("() => document.getElementById('index').value == 1000")
        page.wait_for_selector("#polynomials[aria-busy=false]", timeout=120_000)
        page.click("#build" if selector == ".handle" else "#annotate")
        page.wait_for_selector(selector)
        times = page.evaluate(REDRAWS, selector)
        measured = f"{median(times):.0f} ms, at most {max(times):.0f} ms"
        row(f"Redraw of `{kind}` at N = 14, {action}", measured)


def editor(folder):
    ready = (ROOT / "site/index.html").exists() and PYODIDE.exists() and shutil.which("chromium")
    if not (ready and importlib.util.find_spec("playwright")):
        print(
            "\nThe editor was not measured. It needs npm and chromium, and then `make test-site`."
        )
        return
    sys.path.append(str(ROOT / "tests/helpers"))
    from browser import chromium, hosted

    (served := folder / "served").mkdir()
    (served / "site").symlink_to(ROOT / "site")
    (served / "pyodide").symlink_to(PYODIDE)
    (served / "bare.html").write_text(BARE)
    (served / "bare.js").write_text(BARE_WORKER)
    head("In the browser", "Time")
    with hosted(served, modern=True) as host, chromium() as browser:
        starts(browser, host.url)
        redraws(browser, host.url)
