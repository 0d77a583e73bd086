"""The handbook models, each of which replaces the screw by a plain bar."""

from ballscrew.analytic.models import PlainBar, handbook_models, plain_bar

__all__ = ["PlainBar", "handbook_models", "plain_bar"]
