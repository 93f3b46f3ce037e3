"""`python -m scm`."""

import sys

from scm.cli import main

if __name__ == "__main__":
    sys.exit(main())
