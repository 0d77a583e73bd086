"""Fit the spreadsheet formula's coefficients to the training data, for the least worst error."""

import numpy as np
from common import reference_shafts
from scipy.optimize import linprog

from ballscrew.surrogate.features import Screws
from ballscrew.surrogate.formula import RANGE, TERMS, term_values


def fit(shafts, kind):
    screws = [shaft.screw for shaft in shafts]
    true = np.array([getattr(shaft, f"{kind}_diameter") for shaft in shafts])
    root = np.array([screw.diameter - screw.ball_diameter for screw in screws])
    height = np.array([screw.outer_diameter for screw in screws]) - root
    terms = np.array([list(term_values(screw).values()) for screw in screws])
    matrix, target = terms * (height / true)[:, None], 1 - root / true
    worst = -np.ones((len(screws), 1))
    return linprog(
        np.append(np.zeros(len(TERMS)), 1),
        A_ub=np.block([[matrix, worst], [-matrix, worst]]),
        b_ub=np.concatenate([target, -target]),
        bounds=(None, None),
    ).x[:-1]


if __name__ == "__main__":
    shafts = reference_shafts("training")
    inside = Screws.of([shaft.screw for shaft in shafts]).within(RANGE).all(axis=1)
    shafts = [shaft for shaft, keep in zip(shafts, inside, strict=True) if keep]
    for term, *pair in zip(TERMS, fit(shafts, "axial"), fit(shafts, "torsional"), strict=True):
        print(f'    "{term}": ({pair[0]:.3f}, {pair[1]:.3f}),')
