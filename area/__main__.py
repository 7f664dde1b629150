"""`python -m area` is the `area` command."""

from area.cli import main

if __name__ == "__main__":
    raise SystemExit(main())
