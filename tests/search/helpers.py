from itertools import product

import numpy as np

from vcmproof.certificates.finite import certify_finite
from vcmproof.question.effort import Effort


def jittered(side, seed=1):
    cells = np.array(list(product(range(side), repeat=2)))
    return (100 * cells + np.random.RandomState(seed).randint(-15, 16, cells.shape)).tolist()


def certified(question, effort=None, known=None, **options):
    return certify_finite(question, effort or Effort(), known, **options)[1]


def bounds_of(question, *arguments, **options):
    certificate = certified(question, *arguments, **options)
    return certificate.at_least, certificate.colours
