"""The figure that every picture starts from."""

import io
from functools import cache

from matplotlib.figure import Figure
from matplotlib.font_manager import findfont, get_font


class _Picture(Figure):
    """Shows itself in Jupyter even though pyplot does not know it."""

    def _repr_png_(self) -> bytes:
        buffer = io.BytesIO()
        self.savefig(buffer, format="png")
        return buffer.getvalue()


def new_figure(title: str, height: float = 3.8) -> Figure:
    figure = _Picture(figsize=(9, height), layout="constrained")
    figure.suptitle(title, fontsize=11, fontweight="bold")
    return figure


def label(name: str) -> str:
    """A user's text, short, free of maths markup and of letters that the font lacks."""
    drawable = "".join(c if ord(c) in _letters() else "?" for c in name)
    return (drawable if len(name) <= 30 else drawable[:29] + "…").replace("$", r"\$")


@cache
def _letters() -> frozenset[int]:
    return frozenset(get_font(findfont("DejaVu Sans")).get_charmap())
