"""Times PARI/GP, FLINT and Singular."""

from .pari import Pari
from .timing import Record


class Peers:
    """What one run knows of the peers, shared by its suites."""

    def __init__(self, reuse: bool) -> None:
        self.record = Record(reuse)
        self.pari = Pari(self.record)
