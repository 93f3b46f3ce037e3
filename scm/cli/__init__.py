"""Private. The command line: each command is a thin call into a public function."""

import logging
import os
import sys
from collections.abc import Sequence

import scm
from scm.cli.arguments import parser
from scm.cli.progress import Progress


def main(argv: Sequence[str] | None = None) -> int:
    """Run a command and return its exit status."""
    options = vars(parser().parse_args(argv))
    command, quiet = options.pop("command"), options.pop("quiet", False)
    log, handler = logging.getLogger("scm"), logging.StreamHandler(sys.stderr)
    handler.setFormatter(_Messages())
    log.addHandler(handler)
    log.setLevel(logging.WARNING if quiet else logging.INFO)
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):
            # A console's code page may lack a letter of a user's names.
            stream.reconfigure(errors="backslashreplace")
    try:
        from scm.cli.printing import carry_out

        with Progress(quiet) as progress:
            print(carry_out(command, options, progress), flush=True)
    except scm.ScmError as error:
        log.error("%s", error)
        return error.exit_status
    except BrokenPipeError:
        # The reader has seen enough, as `| head` does. Python would complain again on the way out.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    except OSError as error:
        log.error(
            "%s: %s. Nothing stored is lost.", error.filename or "Cannot go on", error.strerror or error
        )
        return 1
    except MemoryError:
        log.error("Out of memory. Try fewer --workers or a shorter --horizon; finished runs are kept.")
        return 1
    except KeyboardInterrupt:
        log.error("Interrupted. Finished runs are kept, and the same command resumes.")
        return 1
    finally:
        log.removeHandler(handler)
    return 0


class _Messages(logging.Formatter):
    def format(self, record: logging.LogRecord) -> str:
        label = f"{record.levelname.lower()}: " if record.levelno >= logging.WARNING else ""
        return label + record.getMessage()
