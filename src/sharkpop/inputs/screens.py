"""Each input's screening, by its name in the study file."""

from sharkpop.inputs.indices import screen_indices
from sharkpop.inputs.lengths import screen_lengths
from sharkpop.inputs.life_history import screen_life_history
from sharkpop.inputs.logbooks import screen_logbooks
from sharkpop.inputs.vertebrae import screen_vertebrae

SCREENS = {
    "logbooks": screen_logbooks,
    "indices": screen_indices,
    "vertebrae": screen_vertebrae,
    "lengths": screen_lengths,
    "life_history": screen_life_history,
}
