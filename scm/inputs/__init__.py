"""Reads users' files into checked tables: `sources`, `formats`, `layout`, `values`, `rows`, then `checks`."""

from scm.inputs.checked import Inputs, Settings
from scm.inputs.reader import read
from scm.inputs.sources import Input

__all__ = ["Input", "Inputs", "Settings", "read"]
