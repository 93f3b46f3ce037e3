"""Plan a supply chain day by day, and simulate what each way of planning earns.

The names in `__all__` are the whole public interface. Every module inside the package is private.
"""

from importlib import import_module as _import_module
from typing import TYPE_CHECKING as _TYPE_CHECKING

from scm._errors import DatabaseInUseError, Fault, InputError, ScmError
from scm._version import __version__

if _TYPE_CHECKING:
    from scm._commands._study import Result
    from scm._commands.check import check
    from scm._commands.export import export
    from scm._commands.forecast import forecast
    from scm._commands.init import init
    from scm._commands.plan import plan
    from scm._commands.report import report
    from scm._commands.run import run
    from scm._commands.sql import sql
    from scm._commands.stress import stress
    from scm._commands.studies import studies
    from scm.reports.user_query import QueryResult

__all__ = [
    "DatabaseInUseError",
    "Fault",
    "InputError",
    "QueryResult",
    "Result",
    "ScmError",
    "__version__",
    "check",
    "export",
    "forecast",
    "init",
    "plan",
    "report",
    "run",
    "sql",
    "stress",
    "studies",
]

_HOMES = {"Result": "_study", "QueryResult": "sql"}


def __getattr__(name: str) -> object:
    # Commands load on first use, so that a query or a worker does not pay for importing all the others.
    if name not in __all__:
        raise AttributeError(f"module 'scm' has no attribute {name!r}")
    return getattr(_import_module(f"scm._commands.{_HOMES.get(name, name)}"), name)


def __dir__() -> list[str]:
    return __all__
