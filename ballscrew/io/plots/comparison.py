"""The true shaft against the handbook, against length, and against finer meshes."""

from collections.abc import Sequence
from contextlib import suppress

import numpy as np
from matplotlib.figure import Figure

from ballscrew.analytic import handbook_models
from ballscrew.analytic.models import MODEL_NAMES
from ballscrew.geometry import Screw
from ballscrew.io.plots.canvas import label, new_figure
from ballscrew.io.records import DEFAULT_LENGTH
from ballscrew.shaft import Shaft
from ballscrew.units import mm, um

_MARKERS = dict(zip(MODEL_NAMES, "^vosD", strict=True))


def plot_deviations(shafts: Sequence[Shaft]) -> Figure:
    """Each handbook model's error for each screw."""
    figure = new_figure("Error of the handbook models", 1.7 + 0.24 * len(shafts))
    models = [handbook_models(shaft.screw) for shaft in shafts]
    rows = range(len(shafts))
    panels = figure.subplots(1, 2, sharey=True)
    for axes, kind in zip(panels, ("axial", "torsional"), strict=True):
        rigidity = f"{kind}_rigidity"
        for name, marker in _MARKERS.items():
            errors = [
                100 * (getattr(bars[name], rigidity) / getattr(shaft, rigidity) - 1)
                for bars, shaft in zip(models, shafts, strict=True)
            ]
            axes.plot(errors, rows, marker, label=name, markerfacecolor="none", markeredgewidth=1.4)
        axes.axvline(0, color="black", linewidth=0.8)
        axes.set_xlabel(f"error in {kind} stiffness (%)")
        axes.grid(alpha=0.3)
    panels[0].set_yticks(rows, [label(shaft.screw.name) for shaft in shafts])
    panels[0].set_ylim(len(shafts) - 0.5, -0.5)
    figure.legend(*panels[0].get_legend_handles_labels(), loc="outside lower center", ncols=5)
    return figure


def plot_stiffness(shafts: Shaft | Sequence[Shaft]) -> Figure:
    """Stiffness against length for one screw. Segments appear as points at their own length."""
    shafts = [shafts] if isinstance(shafts, Shaft) else shafts
    own = {getattr(shaft, "length", 0.0): shaft for shaft in shafts}
    shaft = own[max(own)]
    own.pop(0.0, None)
    shortest = min([2 * shaft.screw.diameter, *own])
    lengths = np.geomspace(shortest, max([2 * shortest, DEFAULT_LENGTH, *own]), 30)
    figure = new_figure(f"{label(shaft.screw.name)}: stiffness against length")
    models = handbook_models(shaft.screw)
    views = ("axial", "N/µm", um), ("torsional", "N·m/rad", 1.0)
    for axes, (kind, unit, scale) in zip(figure.subplots(1, 2), views, strict=True):
        rigidity = f"{kind}_rigidity"
        axes.loglog(
            lengths / mm, getattr(shaft, rigidity) / lengths * scale, "k", label="true shaft"
        )
        for name, colour in ("outer", "C0"), ("root", "C1"), ("effective", "C2"):
            stiffness = getattr(models[name], rigidity) / lengths * scale
            axes.loglog(lengths / mm, stiffness, "--", color=colour, linewidth=1, label=name)
        if own:
            points = [(at / mm, getattr(each, rigidity) / at * scale) for at, each in own.items()]
            axes.plot(*zip(*points, strict=True), "o", color="C3", label="3D segment")
        axes.set(xlabel="length (mm)", ylabel=f"{kind} stiffness ({unit})")
        axes.grid(alpha=0.3, which="both")
    axes.legend()
    return figure


def plot_convergence(screw: Screw) -> Figure:
    """The endless shaft's error against the size of the mesh."""
    from ballscrew.fem.endless import compliances_on, strip_at
    from ballscrew.fem.strip_space import strip_spaces
    from ballscrew.geometry.screw import shape_of
    from ballscrew.geometry.strip import DistortedMeshError

    degrees = {2: "quadratic", 3: "cubic", 4: "quartic (used)"}
    runs = []
    for level in 0, 1, 2, 3, 5:
        with suppress(DistortedMeshError):
            spaces = strip_spaces(strip_at(shape_of(screw), level), tuple(degrees))
            runs.append([(3 * len(space.on_cut), compliances_on(space, screw)) for space in spaces])
    finest = runs.pop()[-1][1]
    figure = new_figure(f"{label(screw.name)}: convergence of the endless shaft", 3.4)
    axes = figure.subplots()
    for name, series in zip(degrees.values(), zip(*runs, strict=True), strict=True):
        errors = [100 * result.change_from(finest) for _, result in series]
        axes.loglog([unknowns for unknowns, _ in series], errors, "o-", label=name)
    axes.set(xlabel="unknowns", ylabel="largest error of a rigidity (%)")
    axes.grid(alpha=0.3, which="both")
    axes.legend(title="elements")
    return figure
