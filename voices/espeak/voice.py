"""eSpeak NG as a voice. It needs nothing installed."""

from dataclasses import dataclass

from breathmark.realization.delivery import Delivery
from breathmark.voices.engine import Engine
from breathmark.voices.voice import Voice


@dataclass(frozen=True, eq=False)
class EspeakVoice(Voice):
    def open(self, delivery: Delivery) -> Engine:
        from breathmark.voices.espeak.engine import EspeakEngine

        return EspeakEngine(self.lang or "en", self.dialect, delivery)

    def is_installed(self) -> bool:
        return True
