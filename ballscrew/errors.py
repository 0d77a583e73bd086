"""What ballscrew raises and warns with."""


class BallscrewError(Exception):
    """Base of every error that ballscrew raises on purpose."""


class InputError(BallscrewError, ValueError):
    """The input cannot be used. `field` names the argument at fault, where there is one."""

    def __init__(self, message: str, field: str | None = None) -> None:
        super().__init__(message)
        self.field = field


class SolverError(BallscrewError, RuntimeError):
    """The input is valid, but no trustworthy result could be computed."""


class GmshUnavailableError(BallscrewError, ImportError):
    """Gmsh cannot be loaded. The message says what to install."""


class AccuracyWarning(UserWarning):
    """A result is less accurate than was asked for."""
