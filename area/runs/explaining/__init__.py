"""Looking back over a run: its history, what went wrong, and where its solutions came from.

Explaining may use the true front and the Pareto set. Nothing here reaches a search.
"""
