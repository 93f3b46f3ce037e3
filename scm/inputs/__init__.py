"""Private. Users' files to checked tables."""

from scm.inputs.checked import Inputs, Settings
from scm.inputs.reader import read

__all__ = ["Inputs", "Settings", "read"]
