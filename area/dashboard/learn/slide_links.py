"""Reading the link of a slide. Unlike a page, it leaves out nothing that is wrong, as nobody would see the notice."""

import re
from dataclasses import dataclass
from urllib.parse import parse_qsl, urlencode

from area.dashboard.compare.link import CompareSettings, read_settings
from area.dashboard.run_settings import RunSettings, read_query
from area.errors import AreaError, quoted, unknown_name

# What each view reads in a fragment (explore/options.js and compare/options.js), with the values that it takes.
_COUNT, _LIST, _ANY = r"\d{1,9}", r"\d{1,9}(\.\d{1,9})*", ".*"
_CAMERA = r"-?[\d.]+(_-?[\d.]+){4}"
_EXPLORE_OPTIONS = {
    **dict.fromkeys(("generation", "finding", "ancestors"), _COUNT),
    "step": r"[1-9]\d{0,8}",
    **{"space": "raw|normalised", "side": "drawing|targets|variables", "follow": "on|off"},
    **{"axes": _LIST, "variables": f"all|{_LIST}", "camera": _CAMERA},
    **dict.fromkeys(("show", "hide"), "population|archive|front|plane|references|links|offspring|simplex|misses"),
    **dict.fromkeys(("brush", "variable-brush", "curve"), _ANY),
}
_COMPARE_OPTIONS = {
    **{"at": _COUNT, "layout": "side|overlaid|difference|references", "curve": "IGD|HV", "camera": _CAMERA},
    **dict.fromkeys(("pair", "without", "axes"), _LIST),
    **{"hide": "solutions|front|misses|surfaces", "brush": _ANY},
}
_HOST = re.compile(r"https?://[^/]*|(localhost|[\w-]+(\.[\w-]+)+):\d+(?=/|$)", re.IGNORECASE)
_NO_CODE = "A slide can name no Python code or path. Use built-in algorithms, on a built-in, drawn or typed problem."
_LINK_CURE = "Write one like /?problem=ZDT3#generation=40, or /compare?problem=DTLZ5."


@dataclass(frozen=True)
class SlideLink:
    settings: RunSettings | CompareSettings
    options: tuple[tuple[str, str], ...]

    @property
    def fragment(self) -> str:
        """A line of ancestors needs Python."""
        return urlencode([(name, text) for name, text in self.options if name != "ancestors"])

    def count(self, name: str) -> int | None:
        return next((int(text) for option, text in self.options if option == name), None)


def page_link(settings: RunSettings | CompareSettings) -> str:
    """The link of a slide that shows `settings`, without a fragment. Raises `AreaError` if no slide can."""
    if isinstance(settings, CompareSettings) and (settings.files or settings.problem is None):
        raise AreaError("A slide holds only a link, and so no files. Compare algorithms on a problem, without files.")
    if settings.has_own_code:
        raise AreaError(_NO_CODE)
    if isinstance(settings, CompareSettings) and not settings.contenders:
        raise AreaError("The comparison has no contenders. Name some, as in contenders=AREA;RVEA.")
    page = "compare" if isinstance(settings, CompareSettings) else ""
    return f"/{page}?{urlencode(settings.to_query(), safe='/;:,=')}"


def read_link(link: str) -> SlideLink:
    address, _, fragment = link.partition("#")
    where, _, query = address.partition("?")
    parameters = _parameters(query)
    is_compare = _is_compare(where)
    if parameters.get("problem", "").strip().casefold() == "file" or re.search(r"\.py\b", query):
        raise AreaError(_NO_CODE)
    known = _COMPARE_OPTIONS if is_compare else _EXPLORE_OPTIONS
    for name in filter(known.__contains__, parameters):
        raise AreaError(f"In its link, {name} belongs after a #, as in #{name}={parameters[name]}.")
    settings, complaints = read_settings(parameters) if is_compare else read_query(parameters)
    if complaints:
        raise AreaError(f"Its link is wrong. {' '.join(complaints)}")
    page_link(settings)
    options = _parameters(fragment)
    for name, text in options.items():
        if name not in known:
            raise AreaError(f"Its link is wrong after the #. {unknown_name('option', name, known)}")
        parts = text.split(".") if name in ("show", "hide") else [text]
        if not all(re.fullmatch(known[name], part, re.ASCII) for part in parts):
            choices = known[name].replace("|", " or ") if known[name].replace("|", "").isalpha() else None
            joined = ", joined by dots" if name in ("show", "hide") else ""
            cure = f"Write {choices}{joined}." if choices else "Copy the address from the page."
            raise AreaError(f"Its link is wrong after the #: {name} cannot be {quoted(text)}. {cure}")
    _check_numbers(options, settings)
    return SlideLink(settings, tuple(options.items()))


def _check_numbers(options: dict[str, str], settings: RunSettings | CompareSettings) -> None:
    assert settings.problem is not None
    problem = settings.problem.make_problem()
    contenders = len(settings.contenders) if isinstance(settings, CompareSettings) else 0
    limits = {
        "axes": (problem.n_obj, "objectives"),
        "variables": (problem.n_var, "variables"),
        **dict.fromkeys(("pair", "without"), (contenders, "contenders")),
        "at": (settings.evaluations or problem._defaults.evaluations, "evaluations"),
    }
    for name, (most, what) in limits.items():
        if any(int(number) > most for number in re.findall(r"\d+", options.get(name, ""))):
            raise AreaError(f"Its link has {name}={options[name]}, but there are only {most:,} {what}. Lower it.")


def _parameters(text: str) -> dict[str, str]:
    return dict(parse_qsl(text, keep_blank_values=True))


def _is_compare(where: str) -> bool:
    """A host, and the folder that the app is served under, mean nothing."""
    host = _HOST.match(where)
    *folders, page = where[host.end() if host else 0 :].casefold().replace("compare/", "compare").split("/")
    is_served = host or not any(folder.strip(".") for folder in folders)
    if not is_served or page not in ("", "compare"):
        cure = 'For one of our lessons, write lesson = "dominance".' if page == "learn" else _LINK_CURE
        raise AreaError(f"A link must be of Explore or Compare, and {quoted(where)} is neither. {cure}")
    return page == "compare"
