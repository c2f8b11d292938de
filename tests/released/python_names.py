"""Prints each public name of the generated Python client: modules, classes, members, functions and parameters."""

import enum
import importlib
import inspect
import pkgutil

import attrs
import tillhouse


def parameters(path, function):
    for place, (name, parameter) in enumerate(inspect.signature(function).parameters.items()):
        if name not in ("self", "cls"):
            yield f"{path}({name}=)" if parameter.kind is parameter.KEYWORD_ONLY else f"{path}({name} at {place})"


def members(path, value):
    yield path
    if inspect.isfunction(value) or inspect.ismethod(value):
        yield from parameters(path, value)
    elif inspect.isclass(value) and issubclass(value, enum.Enum):
        yield from (f"{path}.{member.name} = {member.value!r}" for member in value)
    elif inspect.isclass(value):
        if attrs.has(value):
            yield from (f"{path}({field.alias}=)" for field in attrs.fields(value) if field.init)
        yield from (f"{path}.{name}" for name in vars(value) if not name.startswith("_"))


def names(module):
    yield module.__name__
    for name, value in vars(module).items():
        is_own = getattr(value, "__module__", None) == module.__name__
        if is_own and not name.startswith("_"):
            yield from members(f"{module.__name__}.{name}", value)
        elif name in getattr(module, "__all__", ()):
            yield f"{module.__name__}.{name}"


found = [importlib.import_module(each.name) for each in pkgutil.walk_packages(tillhouse.__path__, "tillhouse.")]
print("\n".join(sorted({name for module in [tillhouse, *found] for name in names(module)})))
