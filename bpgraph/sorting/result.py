"""An answer that says whether it is proven."""

from dataclasses import dataclass

from bpgraph.errors import InputError
from bpgraph.models import Model

__all__ = ["Distance"]


@dataclass(frozen=True, slots=True)
class Distance:
    """The distance lies between `lower` and `upper`, both proven. `int()` gives it only if they meet.

    >>> print(Distance(Model("psrd"), 15, 15), "and", Distance(Model("psrd"), 101, 109))
    15 and between 101 and 109
    """

    model: Model
    lower: int
    upper: int

    @property
    def exact(self) -> bool:
        return self.lower == self.upper

    def __int__(self) -> int:
        if not self.exact:
            raise InputError(f"the distance is not proven, only that it is {self}: use .lower and .upper")
        return self.lower

    def __str__(self) -> str:
        return str(self.lower) if self.exact else f"between {self.lower} and {self.upper}"
