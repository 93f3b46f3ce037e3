"""All that is promised to users, one thing to a line.

`python -m tests.interface` writes the list to interface.txt. In its diff, a line added is a new promise, and
a line removed is a broken one.
"""

import dataclasses
import inspect
from contextlib import closing
from pathlib import Path

import scm
from scm.cli.arguments import parser
from scm.inputs.settings import MEANINGS
from scm.store import migrations
from scm.store.bulk import memory
from scm.tables import INPUTS
from scm.tables.base import given_columns

LISTED = Path(__file__).with_name("interface.txt")


def commands():
    [subparsers] = [action for action in parser()._actions if action.dest == "command"]
    return subparsers.choices


def promises():
    return [*_python(), *_command_line(), *_inputs(), *_results()]


def _python():
    for name in scm.__all__:
        thing = getattr(scm, name)
        yield f"python scm.{name}"
        if inspect.isfunction(thing):
            for place, given in enumerate(inspect.signature(thing).parameters.values(), 1):
                default = "" if given.default is given.empty else f"={given.default!r}"
                position = "" if given.kind is given.KEYWORD_ONLY else f" at {place}"
                yield f"python scm.{name}({given.name}{default}){position}"
                if default and position:
                    # An argument that becomes optional can still be given.
                    yield f"python scm.{name}({given.name}){position}"
        elif dataclasses.is_dataclass(thing):
            yield from (f"python scm.{name}.{field.name}" for field in dataclasses.fields(thing))
        elif inspect.isclass(thing):
            yield f"python scm.{name} is a {thing.__base__.__name__} with exit status {thing.exit_status}"


def _command_line():
    for name, command in commands().items():
        for action in command._actions:
            start = f"command {name} {action.option_strings[-1] if action.option_strings else action.metavar}"
            yield start
            yield from (f"{start} {choice}" for choice in action.choices or ())


def _inputs():
    for name, table in INPUTS.items():
        for spec in given_columns(table):
            yield f"input {name}.{spec.name} {'required' if spec.required else f'blank is {spec.default!r}'}"
            yield from (f"input {name}.{spec.name} may be {choice}" for choice in spec.choices)
    yield from (f"setting {name}" for name in MEANINGS)


def _results():
    with closing(memory()) as db:
        migrations.migrate(db, 0)
        columns = db.execute(
            "SELECT table_name, column_name, data_type FROM duckdb_columns() WHERE NOT internal "
            "ORDER BY table_name, column_index"
        ).fetchall()
    return [f"result {table}.{column} {kind}" for table, column, kind in columns]


if __name__ == "__main__":
    LISTED.write_text("\n".join(promises()) + "\n", encoding="utf-8")
