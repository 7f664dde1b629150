"""AREA (Jiang et al. 2020). docs/algorithm.md gives each departure from the paper, with its reason."""
