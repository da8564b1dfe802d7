"""What every value of the library shares: it cannot be changed, and notebooks know how to show it."""

from typing import Any, NoReturn

__all__ = ["Displayed", "Immutable"]


class Displayed:
    """The one place where the mathematics reaches up to the views."""

    __slots__ = ()

    def _repr_mimebundle_(self, include: object = None, exclude: object = None) -> dict[str, Any]:
        from bpgraph.teaching.notebook import mimebundle

        return mimebundle(self)


class Immutable(Displayed):
    """Constructors fill `vars(self)`, as `functools.cached_property` does; nothing else may."""

    def __setattr__(self, name: str, value: object) -> NoReturn:
        raise AttributeError(f"a {type(self).__name__} is immutable: cannot set {name!r}")

    def __delattr__(self, name: str) -> NoReturn:
        raise AttributeError(f"a {type(self).__name__} is immutable: cannot delete {name!r}")
