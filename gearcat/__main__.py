"""`python -m gearcat`."""

from gearcat.cli import main

if __name__ == "__main__":
    main()
