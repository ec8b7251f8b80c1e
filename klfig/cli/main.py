"""The command's entry point, which turns every failure into a message and an exit status."""

import errno
import gc
import io
import os
import signal
import sys
import warnings
from collections.abc import Sequence
from typing import NoReturn

from klfig.errors import InputError, KlfigError, KlfigWarning


def _report(message: str, status: int) -> int:
    for line in message.splitlines():
        print(f"klfig: {line}", file=sys.stderr)
    return status


def _show_warning(message: Warning | str, *_: object, **__: object) -> None:
    from klfig.figures.options import as_flags

    _report(f"warning: {as_flags(str(message))}", 0)


def _is_closed_pipe(error: OSError) -> bool:
    """Return whether `error` means that the output pipe was closed, as in `klfig table 10 | head`.

    Windows reports a closed pipe as EINVAL (invalid argument).
    """
    on_windows = sys.platform == "win32" and error.errno == errno.EINVAL and not error.filename
    return on_windows or isinstance(error, BrokenPipeError)


def _invoke(arguments: Sequence[str]) -> int:
    # Imports take most of a short run, so they come after the Ctrl-C and signal handling is set up.
    import click

    from klfig.cli.commands import klfig
    from klfig.figures.grammar import usage_message
    from klfig.figures.options import as_flags

    try:
        try:
            with warnings.catch_warnings(action="always", category=KlfigWarning):
                warnings.showwarning = _show_warning
                with klfig.make_context("klfig", list(arguments)) as context:
                    klfig.invoke(context)
        finally:
            sys.stdout.flush()
    except click.exceptions.Exit as stop:
        return stop.exit_code
    except click.exceptions.NoArgsIsHelpError as error:
        print(error.format_message(), file=sys.stderr)
        return 2
    except click.ClickException as error:
        return _report(as_flags(usage_message(error)), 2)
    except KlfigError as error:
        return _report(as_flags(str(error)), 2 if isinstance(error, InputError) else 1)
    except OSError as error:
        if error.filename is None:
            # Standard output is closed or its disk is full. Redirect it to the null device, because
            # otherwise Python fails again when it flushes standard output at exit.
            os.dup2(os.open(os.devnull, os.O_WRONLY), 1)
        if _is_closed_pipe(error):
            return 0
        return _report(f"{error.filename or 'cannot write'}: {error.strerror}", 1)
    except MemoryError:
        return _report("out of memory; narrow the job", 2)
    return 0


def run(arguments: Sequence[str]) -> int:
    """Run the command and return its exit status.

    The status is 0 for success, 1 if a check, TeX or a file operation failed, 2 for bad input or a
    job that exceeds a limit, and 130 after Ctrl-C.
    """
    try:
        return _invoke(arguments)
    except KeyboardInterrupt:
        return _report("interrupted", 130)


def main() -> NoReturn:
    # Turn these signals into SystemExit, so that cleanup stops TeX and removes partial files.
    for name in ("SIGTERM", "SIGHUP"):
        if hasattr(signal, name) and signal.getsignal(getattr(signal, name)) == signal.SIG_DFL:
            signal.signal(getattr(signal, name), lambda number, _: sys.exit(128 + number))
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(encoding="utf-8")
    # klfig makes almost no reference cycles, and collecting them takes a tenth of a short run.
    gc.set_threshold(100_000)
    status = run(sys.argv[1:])
    # Every file is closed and all output is flushed by now. A normal exit would only free each
    # object in turn, which takes as long as drawing a figure.
    os._exit(status)
