"""The steps of all other algorithms: those that they have in common, and those of a few that report more."""
