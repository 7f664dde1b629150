"""Users' names in a figure."""

import html


def plotly_text(label: str) -> str:
    """Plotly reads tags and entities in its labels, and formulas between dollars."""
    return html.escape(label, quote=False).replace("$", "&#36;")
