"""The system's Firefox, run headless through Marionette.

Playwright drives only its own build of Firefox, which is not the one that authors have.
"""

import shutil
import socket
from contextlib import contextmanager
from pathlib import Path

from marionette_driver import Wait
from marionette_driver.marionette import Marionette

TIMEOUT = 120  # seconds, for a busy machine


def _free_port():
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return probe.getsockname()[1]


class Page:
    """The page that Firefox shows."""

    def __init__(self, driver):
        self.driver = driver

    def __getitem__(self, selector):
        return self.driver.find_element("css selector", selector)

    def evaluate(self, function, *arguments):
        """Call a JavaScript function in the page, and wait for what it returns."""
        script = f"return ({function})(...arguments)"
        return self.driver.execute_script(script, arguments, sandbox=None)

    def wait_for(self, function, *arguments):
        waiting = Wait(self.driver, timeout=TIMEOUT)
        message = f"{function} stayed false for {arguments}"
        waiting.until(lambda _: self.evaluate(function, *arguments), message=message)


@contextmanager
def firefox(folder):
    """Yield a page in a new profile. The profile and Firefox's log go into `folder`."""
    driver = Marionette(
        bin=str(Path(shutil.which("firefox-esr")).resolve()),
        app="fxdesktop",
        port=_free_port(),
        headless=True,
        workspace=str(folder),
        gecko_log=str(folder / "firefox.log"),
        startup_timeout=TIMEOUT,
        prefs={"dom.events.testing.asyncClipboard": True},  # Let the page read the clipboard.
    )
    try:
        driver.start_session()
        driver.set_window_rect(width=1360, height=900)
        yield Page(driver)
    finally:
        driver.cleanup()
