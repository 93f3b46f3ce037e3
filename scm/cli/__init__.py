"""The command line: each command is a thin call into a public function."""

import logging
import os
import signal
import sys
import threading
from collections.abc import Iterator, Sequence
from contextlib import contextmanager

import scm
from scm._machine import ONE_THREAD, collect_garbage_seldom
from scm.cli.arguments import parser
from scm.cli.progress import Progress

_MORE_MEMORY = "Close other programs, or use a machine with more."
_LESS_MEMORY = {
    **dict.fromkeys(("run", "stress"), "Try fewer --workers or a shorter --horizon."),
    "plan": "Try a shorter --horizon.",
    "forecast": "Try fewer --days.",
    "sql": "Ask for fewer rows, or write whole tables with `scm export`.",
}


def main(argv: Sequence[str] | None = None) -> int:
    """Run a command and return its exit status."""
    options = vars(parser().parse_args(argv))
    command, quiet = options.pop("command"), options.pop("quiet", False)
    # This counts only before numpy is imported.
    os.environ.update(ONE_THREAD)
    collect_garbage_seldom()
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):
            # A console's code page may lack a letter of a user's names.
            stream.reconfigure(errors="backslashreplace")
    with _messages(quiet) as log:
        try:
            # A plan is one long solve, deaf to Python's signals, with nothing to save on the way.
            with _heeding_ctrl_c(abruptly=command == "plan"), Progress(quiet) as progress:
                from scm.cli.dispatch import run_command

                _show(run_command(command, options, progress))
        except scm.ScmError as error:
            log.error("%s", error)
            return error.exit_status
        except OSError as error:
            place = error.filename or "Cannot go on"
            log.error("%s: %s. Nothing stored is lost.", place, error.strerror or error)
        except MemoryError:
            log.error("Out of memory. %s Nothing stored is lost.", _LESS_MEMORY.get(command, _MORE_MEMORY))
        except KeyboardInterrupt:
            log.error("Interrupted. Finished runs are kept, and the same command resumes.")
        else:
            return 0
    return 1


def _show(text: str) -> None:
    try:
        print(text, flush=True)
    except OSError as error:
        # Python would try the rest again on the way out.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        # A reader that has seen enough, as `| head` has, is no failure.
        if not isinstance(error, BrokenPipeError):
            raise


@contextmanager
def _heeding_ctrl_c(*, abruptly: bool) -> Iterator[None]:
    """Whatever a library turns Ctrl-C into, it leaves as KeyboardInterrupt."""
    before = signal.getsignal(signal.SIGINT)
    if before is not signal.default_int_handler or threading.current_thread() is not threading.main_thread():
        yield
        return
    pressed = False

    def interrupt(*_: object) -> None:
        nonlocal pressed
        pressed = True
        # A second press does not wait for the tidying up.
        signal.signal(signal.SIGINT, signal.SIG_DFL)
        raise KeyboardInterrupt

    signal.signal(signal.SIGINT, signal.SIG_DFL if abruptly else interrupt)
    try:
        yield
    except Exception:
        if pressed:
            raise KeyboardInterrupt from None
        raise
    finally:
        signal.signal(signal.SIGINT, before)


@contextmanager
def _messages(quiet: bool) -> Iterator[logging.Logger]:
    log, handler = logging.getLogger("scm"), logging.StreamHandler(sys.stderr)
    level = log.level
    handler.setFormatter(_Labelled())
    log.addHandler(handler)
    log.setLevel(logging.WARNING if quiet else logging.INFO)
    try:
        yield log
    finally:
        log.removeHandler(handler)
        log.setLevel(level)


class _Labelled(logging.Formatter):
    def format(self, record: logging.LogRecord) -> str:
        label = f"{record.levelname.lower()}: " if record.levelno >= logging.WARNING else ""
        return label + record.getMessage()
