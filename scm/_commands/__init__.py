"""One function per command. `scm` exports them, and the command line calls them."""
