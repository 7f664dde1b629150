"""The player's browser code, as one script and one style sheet."""

import re
from functools import cache
from pathlib import Path

_FOLDER = Path(__file__).parent
_IMPORT = re.compile(r'^import \{[^}]*\} from "(\.[^"]+)";\n', re.MULTILINE)
_NAMED_EXPORT = re.compile(r"^export (?!default)", re.MULTILINE)


@cache
def script(entry: str = "component.js") -> str:
    """`entry` with the modules it imports pasted in, as an inline script cannot import files.

    The modules then share one scope, so their top-level names must differ.
    """
    sources: dict[Path, str] = {}

    def include(path: Path) -> None:
        if path not in sources:
            source = path.read_text(encoding="utf-8")
            for imported in _IMPORT.findall(source):
                include((path.parent / imported).resolve())
            sources[path] = _NAMED_EXPORT.sub("", _IMPORT.sub("", source))

    include((_FOLDER / entry).resolve())
    return "\n".join(sources.values())


@cache
def style_sheet() -> str:
    return "\n".join(path.read_text(encoding="utf-8") for path in sorted(_FOLDER.rglob("*.css")))


@cache
def plotly_script() -> str:
    """plotly.js, from the installed plotly package."""
    from plotly.offline import get_plotlyjs

    return str(get_plotlyjs())
