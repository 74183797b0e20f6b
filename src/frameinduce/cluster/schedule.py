"""What each sweep does. Every engine follows the same schedule."""

import numpy as np
from numpy.typing import NDArray

from frameinduce.cluster.settings import ModelSettings

GREEDY = 0.0


def temperatures(settings: ModelSettings) -> NDArray[np.float64]:
    """The likelihood's temperature in each sweep: annealing, then 1, then GREEDY."""
    annealing = np.geomspace(settings.start_temperature, 1, settings.sweeps // 2, endpoint=False)
    if settings.start_temperature == 1:
        annealing = annealing[:0]
    return np.concatenate([annealing, np.ones(settings.sweeps - len(annealing)), [GREEDY] * settings.greedy_sweeps])


def patience(settings: ModelSettings) -> int:
    """A group rests until the greedy sweeps, once this many sweeps at temperature 1 have not bettered its score."""
    return settings.patience or settings.sweeps
