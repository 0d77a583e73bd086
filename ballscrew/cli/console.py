"""Standard error, progress, and consoles that lack Unicode."""

import codecs
import io
import sys
import time
import unicodedata
from datetime import timedelta

DONE, FAILED, UNUSABLE, INTERRUPTED = 0, 1, 2, 130

_PLAIN = {"µ": "u", "·": "*", "×": "x", "−": "-", "–": "-", "°": "d", "±": "~", "δ": "d"}


def prepare_streams() -> None:
    codecs.register_error("ballscrew-plain", _plain_characters)
    for stream in sys.stdout, sys.stderr:
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="ballscrew-plain")


def _plain_characters(error: UnicodeError) -> tuple[str, int]:
    """One character for one, which keeps tables aligned."""
    assert isinstance(error, UnicodeEncodeError)
    missing = error.object[error.start : error.end]
    plain = "".join(_PLAIN.get(c) or unicodedata.normalize("NFKD", c)[0] for c in missing)
    return plain.encode("ascii", "replace").decode(), error.end


def say(message: str) -> None:
    print(message, file=sys.stderr)


class Progress:
    """Call with (done, total). A terminal gets one changing line, a log a line now and then."""

    def __init__(self, *, at_once: bool = False) -> None:
        self._live = sys.stderr.isatty()
        self._began = self._shown_at = time.monotonic()
        self._done_before: int | None = None
        self._at_once, self._shown = at_once, False

    def __call__(self, done: int, total: int) -> None:
        now = time.monotonic()
        if self._done_before is None:
            self._done_before = done
        wait = 0.25 if self._live and self._shown else 2 if self._live else 5
        first = self._at_once and not self._shown and done > self._done_before
        if total == 1 or not (
            first or now - self._shown_at > wait or (self._shown and done == total)
        ):
            return
        pace = (now - self._began) / max(done - self._done_before, 1)
        line = f"{done} of {total} done, {timedelta(seconds=round(pace * (total - done)))} left"
        end = "\r" if self._live and done < total else "\n"
        print(line.ljust(44 * self._live), end=end, file=sys.stderr, flush=True)
        self._shown_at, self._shown = now, True
