# Written by `npm run generate`, from the OpenAPI documents and src/client/python. Do not edit.
"""The base of every generated type.

A model takes a reply at the store's word and loses nothing of it: a newer store's fields come through, and a
signature over a checkout still verifies after `to_dict`.
"""

import json
from collections.abc import Mapping, Sequence
from types import UnionType
from typing import Any, ClassVar, Self, TypeGuard, Union, dataclass_transform, get_args, get_origin

Json = dict[str, Any]

_SECRETS = frozenset({"checkout_mandate", "credential", "key", "secret", "secret_url", "token", "webhook_headers"})


def is_object(value: object) -> TypeGuard[Json]:
    return isinstance(value, Mapping)


def is_list(value: object) -> TypeGuard[Sequence[Any]]:
    return isinstance(value, Sequence) and not isinstance(value, str | bytes)


def member(value: object, *path: str) -> Any:
    """What lies at a path in JSON of any shape, or None."""
    for name in path:
        value = value.get(name) if is_object(value) else None
    return value


@dataclass_transform(kw_only_default=True)
class Model:
    """An object of the API. An absent field is None, or its default. `model["name"]` reads any field as JSON."""

    __slots__ = ("__dict__", "_undeclared")
    _types: ClassVar[dict[str, Any]] = {}
    _wire_names: ClassVar[dict[str, str]] = {}
    _attributes: ClassVar[dict[str, str]] = {}

    def __init_subclass__(cls, wire_names: Mapping[str, str] | None = None) -> None:
        cls._types = cls._types | cls.__annotations__
        cls._wire_names = {name: name for name in cls._types} | cls._wire_names | dict(wire_names or {})
        cls._attributes = {wire: name for name, wire in cls._wire_names.items()}

    def __init__(self, **fields: Any) -> None:
        if missing := [name for name in self._types if name not in fields and not hasattr(type(self), name)]:
            raise TypeError(f"{type(self).__name__} needs {', '.join(missing)}.")
        if unknown := [name for name in fields if name not in self._types]:
            raise TypeError(f"{type(self).__name__} has no field {unknown[0]}. It has {', '.join(self._types)}.")
        self._fill({self._wire_names[name]: value for name, value in fields.items() if value is not None})

    def _fill(self, data: Mapping[str, Any]) -> None:
        self._undeclared: Json = {}
        for name in self._types:
            # Each object has its own copy of a default list, which is sent only once it differs.
            if is_list(default := getattr(type(self), name, None)):
                vars(self)[name] = _Default(default)
        for wire, value in data.items():
            if value is None or wire not in self._attributes:
                self._undeclared[wire] = value
            else:
                vars(self)[self._attributes[wire]] = _decoded(value, self._types[self._attributes[wire]])

    @classmethod
    def from_dict(cls, data: Mapping[str, Any]) -> Self:
        """Reads JSON as it is on the wire. Nothing is checked, and unknown fields are kept."""
        model = cls.__new__(cls)
        model._fill(data)
        return model

    def to_dict(self) -> Json:
        """The JSON as it is on the wire, with the fields that this client does not know."""
        declared = {self._wire_names[name]: value for name, value in self._present().items()}
        return {wire: encoded(value) for wire, value in (self._undeclared | declared).items()}

    def to_json(self, indent: int | None = 2) -> str:
        return json.dumps(self.to_dict(), indent=indent, ensure_ascii=False)

    def _present(self) -> Json:
        return {
            name: value
            for name, value in vars(self).items()
            if value is not None and not (isinstance(value, _Default) and value == getattr(type(self), name, None))
        }

    def __setattr__(self, name: str, value: Any) -> None:
        # A misspelt field would otherwise be dropped in silence.
        if name not in self._types and name != "_undeclared":
            raise AttributeError(f"{type(self).__name__} has no field {name}. It has {', '.join(self._types)}.")
        super().__setattr__(name, _decoded(value, self._types.get(name)))

    def __getitem__(self, wire_name: str) -> Any:
        return self.to_dict()[wire_name]

    def __contains__(self, wire_name: str) -> bool:
        return wire_name in self.to_dict()

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Model) and type(other) is type(self) and other.to_dict() == self.to_dict()

    def __repr__(self) -> str:
        """Leaves out absent fields, secrets, and the long envelope that every reply repeats."""
        fields = [
            f"{name}={'...' if name in _SECRETS or type(value).__name__ == 'Envelope' else repr(value)}"
            for name, value in (self._undeclared | self._present()).items()
        ]
        return f"{type(self).__name__}({', '.join(fields)})"


class _Default(list[Any]):
    """A list that stands in for an absent field."""


def encoded(value: Any) -> Any:
    """A copy as plain JSON, of models, dicts and lists in any mixture."""
    if isinstance(value, Model):
        return value.to_dict()
    if is_object(value):
        return {name: encoded(each) for name, each in value.items()}
    if is_list(value):
        return [encoded(each) for each in value]
    return value


def _decoded(value: Any, wanted: Any) -> Any:
    """A value of another shape than `wanted` is left as it is."""
    origin, inner = get_origin(wanted), get_args(wanted)
    if origin in (Union, UnionType):
        fitting = [each for each in inner if _fits(value, each)]
        return _decoded(value, max(fitting, key=lambda each: _likeness(value, each))) if fitting else value
    if not _fits(value, wanted):
        return value
    if origin is list:
        return [_decoded(each, inner[0]) for each in value]
    if origin is dict:
        return {name: _decoded(each, inner[1]) for name, each in value.items()}
    return wanted.from_dict(value)


def _fits(value: Any, wanted: Any) -> bool:
    if get_origin(wanted) is list:
        return is_list(value)
    return is_object(value) and (get_origin(wanted) is dict or hasattr(wanted, "from_dict"))


def _likeness(value: Any, wanted: Any) -> tuple[int, int]:
    """Ranks a union's models for an object: by the tags that match, such as `type`, and then by shared fields."""
    shared = {name: hint for name, hint in getattr(wanted, "_types", {}).items() if name in value}
    tags = [name for name, hint in shared.items() if any(value[name] in get_args(each) for each in get_args(hint))]
    return len(tags), len(shared)
