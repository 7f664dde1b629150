"""The editor of typed problems."""
