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
