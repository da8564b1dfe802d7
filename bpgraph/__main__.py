"""`python -m bpgraph`."""

from bpgraph.cli.main import main

if __name__ == "__main__":
    main()
