"""Scripts that maintain the repository. Run one as `python -m scripts.NAME`."""
