"""Results as tables in Jupyter."""

from collections.abc import Iterable
from html import escape


def html_table(title: str, rows: Iterable[tuple[str, object, str]]) -> str:
    """One row for each (label, value, unit)."""

    def row(label: str, value: object, unit: str) -> str:
        shown = f"{value:.5g}" if isinstance(value, float) else str(value)
        return (
            f'<tr><th style="text-align:left">{escape(label)}</th><td>{escape(shown)}</td>'
            f'<td style="text-align:left">{escape(unit)}</td></tr>'
        )

    body = "".join(row(*cells) for cells in rows if cells[1] is not None)
    return f"<table><caption>{escape(title)}</caption>{body}</table>"


class Tabulated:
    """Shows a dataclass's plain fields, and those of the `Tabulated` ones in it."""

    def _rows(self) -> list[tuple[str, object, str]]:
        rows: list[tuple[str, object, str]] = []
        for name, value in vars(self).items():
            label = name.replace("_", " ")
            if isinstance(value, Tabulated):
                rows += [(f"{label}: {inner}", cell, unit) for inner, cell, unit in value._rows()]
            elif isinstance(value, int | float | str):
                rows.append((label, value, ""))
            elif name == "notes":
                rows += [("note", note, "") for note in value]
        return rows

    def _repr_html_(self) -> str:
        return html_table(f"{type(self).__name__}, in SI units", self._rows())
