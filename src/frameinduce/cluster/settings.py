"""Settings of the clustering model and its engines."""

from dataclasses import dataclass

from frameinduce.settings import setting

ENGINES = ("auto", "numba", "torch", "variational", "reference")


@dataclass(frozen=True)
class ModelSettings:
    engine: str = setting("auto", "auto is torch on a GPU, and numba otherwise.", choices=ENGINES)
    alpha: float = setting(0.001, "α of equation 1. Larger values give more frames.", above=0)
    beta: float = setting(0.1, "β of equations 3 and 4. Larger values give broader frames.", above=0)
    sweeps: int = setting(100, "Passes over the initial frames.", at_least=1)
    likelihood: str = setting(
        "paper", "paper is equation 2; exact is the Dirichlet-multinomial predictive.", choices=("paper", "exact")
    )
    greedy_sweeps: int = setting(0, "Final passes that take the best frame instead of drawing one.", at_least=0)
    start_temperature: float = setting(
        1.0, "Temperature of the likelihood, which goes from this to 1 over the first half of the sweeps.", above=0
    )
    patience: int = setting(
        0, "Stop sampling a group after this many sweeps without a better likelihood; 0 never stops.", at_least=0
    )
    top_five: bool = setting(False, "Use the paper's top-five shortcut for equation 5 (reference engine only).")
    memory_mb: int = setting(1024, "Device memory that the torch and variational engines aim to keep to.", at_least=1)
    truncation: int = setting(256, "Most frames that the variational engine gives one group.", at_least=1)
    block_share: float = setting(
        0.0625,
        "The torch engine updates this share of the items before them at once; 0 is exact.",
        at_least=0,
        at_most=1,
    )
