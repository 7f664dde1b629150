"""One module a subcommand. All are imported at start-up, so each imports heavy libraries in `execute`."""
