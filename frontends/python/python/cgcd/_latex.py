"""LaTeX, from the text that the library prints."""

import re
from collections.abc import Collection

_TOKEN = re.compile(
    r"exp\(2\*%?pi\*(?:I|%i)/(?P<order>\d+)\)(?:\^(?P<turns>\d+))?"
    r"|\^(?P<exponent>\d+|\(\d+/\d+\))"
    r"|(?P<above>\d+)/(?P<below>\d+)"
    r"|(?P<call>sqrt|rootof|)\("
    r"|(?P<name>[^-+*/^(), 0-9][^-+*/^(), ]*)"
    r"|[0-9]+|."
)
_BRACKETS = {
    "": (r"\left(", r"\right)"),
    "sqrt": (r"\sqrt{", "}"),
    "rootof": (r"\operatorname{rootof}\left(", r"\right)"),
}
_GREEK = re.compile(
    "alpha|beta|gamma|delta|epsilon|zeta|eta|theta|iota|kappa|lambda|mu|nu|xi|pi|rho|sigma|tau"
    "|upsilon|phi|chi|psi|omega|Gamma|Delta|Theta|Lambda|Xi|Pi|Sigma|Phi|Psi|Omega"
)


def latex(text: str, names: Collection[str]) -> str:
    """A polynomial in these variables and generators, for math mode."""
    closers: list[str] = []

    def written(token: re.Match[str]) -> str:
        if token["order"]:
            return rf"e^{{{2 * int(token['turns'] or 1)} \pi i/{token['order']}}}"
        if token["exponent"]:
            return f"^{{{token['exponent'].strip('()')}}}"
        if token["above"]:
            return rf"\frac{{{token['above']}}}{{{token['below']}}}"
        if token["call"] is not None:
            opener, closer = _BRACKETS[token["call"]]
            closers.append(closer)
            return opener
        if name := token["name"]:
            return "i" if name in ("I", "%i") and name not in names else _name(name)
        if token[0] == "*":
            return r" \cdot " if text[token.end()].isdigit() else " "
        return closers.pop() if token[0] == ")" else token[0]

    return _TOKEN.sub(written, text)


def _name(name: str) -> str:
    stem = name.rstrip("0123456789")
    index = name[len(stem) :]
    if index and len(stem) > 1:
        stem = stem.removesuffix("_")
    if _GREEK.fullmatch(stem):
        stem = "\\" + stem
    elif len(stem) > 1 or stem == "_":
        stem = r"\mathit{" + stem.replace("_", r"\_") + "}"
    return f"{stem}_{{{index}}}" if index else stem
