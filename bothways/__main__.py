"""`python -m bothways`, for where the `bothways` script is not on the path."""

from bothways.cli import main

main()
