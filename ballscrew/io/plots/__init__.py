"""Pictures, as matplotlib figures. No global plot setting is touched."""

from ballscrew.io.plots.comparison import plot_convergence, plot_deviations, plot_stiffness
from ballscrew.io.plots.section import plot_section
from ballscrew.io.plots.segment import plot_segment

__all__ = ["plot_convergence", "plot_deviations", "plot_section", "plot_segment", "plot_stiffness"]
