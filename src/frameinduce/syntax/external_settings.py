"""How to run the user's own JUMAN and KNP."""

from dataclasses import dataclass

from frameinduce.settings import setting


@dataclass
class ExternalSettings:
    juman: str | None = setting(None, "The tagger's command line. By default jumanpp if it is installed, else juman.")
    knp: str = setting("knp -tab -dpnd", "KNP's command line. Without -dpnd, KNP uses its own case frames too.")
    timeout: float = setting(
        30.0, "Seconds to wait for a sentence, before it is skipped and the program restarted.", above=0, at_most=86_400
    )
