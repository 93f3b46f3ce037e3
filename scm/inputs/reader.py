"""Reading a folder of clean CSV files."""

import csv
from datetime import date
from pathlib import Path
from typing import Any

import numpy as np

from scm._errors import InputError
from scm.inputs.checked import Inputs, Settings
from scm.store.bulk import insert, memory
from scm.tables import INPUTS
from scm.tables.base import DAY, Column, columns_of
from scm.tables.ddl import create_table


def _rows(path: Path) -> list[dict[str, str]]:
    return list(csv.DictReader(path.read_text(encoding="utf-8").splitlines())) if path.exists() else []


def _value(spec: Column, text: str, start: date | None) -> Any:
    if not text:
        return spec.default
    if spec.unit == DAY and start and text.count("-") == 2:
        return (date.fromisoformat(text) - start).days + 1
    if spec.sql_type == "BOOLEAN":
        return text.lower() in ("true", "yes", "1")
    return text if spec.sql_type == "VARCHAR" else float(text)


def read(
    path: Path,
    *,
    days: int | None = None,
    replications: int | None = None,
    seed: int | None = None,
    start: date | None = None,
    default_start: date | None = None,
) -> Inputs:
    if not path.is_dir():
        raise InputError(f"There is no folder at {path}.")
    given = {row["name"]: row["value"] for row in _rows(path / "settings.csv")}
    start = start or (date.fromisoformat(given["start"]) if "start" in given else default_start)
    settings = Settings(
        given.get("name", path.stem),
        days or int(given.get("days", 90)),
        replications or int(given.get("replications", 25)),
        int(given.get("seed", 1)) if seed is None else seed,
        start,
        given.get("currency", ""),
    )
    absent = {
        "policies": [{"policy": "default", "method": "hedged"}],
        "scenarios": [{"scenario": "baseline"}],
    }
    db = memory()
    for name, table in INPUTS.items():
        specs = [spec for spec in columns_of(table) if spec.name != "study_id"]
        db.execute(create_table(name, specs))
        found = _rows(path / f"{name}.csv") or absent.get(name, [])
        found = [{**row, "position": str(place)} for place, row in enumerate(found, 1)]
        columns = {
            spec.name: np.array([_value(spec, row.get(spec.name, ""), start) for row in found], dtype=object)
            for spec in specs
        }
        insert(db, name, columns)
    return Inputs(db, settings)
