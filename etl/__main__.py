"""`python -m etl`, which is `tripstern build`."""

import sys

from tripstern.cli.main import main

if __name__ == "__main__":
    main(["build", *sys.argv[1:]])
