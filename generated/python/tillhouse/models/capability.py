from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, TypeVar, cast

from attrs import define as _attrs_define
from attrs import field as _attrs_field

from ..types import UNSET, Unset

if TYPE_CHECKING:
    from ..models.config import Config


T = TypeVar("T", bound="Capability")


@_attrs_define
class Capability:
    """One version of a capability or an extension.

    Attributes:
        version (str): The entry's release date.
        spec (str | Unset): Where its specification is published.
        schema (str | Unset): Where its schema is published.
        config (Config | Unset): Settings whose shape belongs to the entry's own specification.
        extends (list[str] | str | Unset): The capability, or capabilities, that an extension adds to.
    """

    version: str
    spec: str | Unset = UNSET
    schema: str | Unset = UNSET
    config: Config | Unset = UNSET
    extends: list[str] | str | Unset = UNSET
    additional_properties: dict[str, Any] = _attrs_field(init=False, factory=dict)

    def to_dict(self) -> dict[str, Any]:
        version = self.version

        spec = self.spec

        schema = self.schema

        config: dict[str, Any] | Unset = UNSET
        if not isinstance(self.config, Unset):
            config = self.config.to_dict()

        extends: list[str] | str | Unset
        if isinstance(self.extends, Unset):
            extends = UNSET
        elif isinstance(self.extends, list):
            extends = self.extends

        else:
            extends = self.extends

        field_dict: dict[str, Any] = {}
        field_dict.update(self.additional_properties)
        field_dict.update(
            {
                "version": version,
            }
        )
        if spec is not UNSET:
            field_dict["spec"] = spec
        if schema is not UNSET:
            field_dict["schema"] = schema
        if config is not UNSET:
            field_dict["config"] = config
        if extends is not UNSET:
            field_dict["extends"] = extends

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        from ..models.config import Config  # noqa: PLC0415

        d = dict(src_dict)
        version = d.pop("version")

        spec = d.pop("spec", UNSET)

        schema = d.pop("schema", UNSET)

        _config = d.pop("config", UNSET)
        config: Config | Unset
        if isinstance(_config, Unset):
            config = UNSET
        else:
            config = Config.from_dict(_config)

        def _parse_extends(data: object) -> list[str] | str | Unset:
            if isinstance(data, Unset):
                return data
            try:
                if not isinstance(data, list):
                    raise TypeError()
                componentsschemas_capability_parents_type_1 = cast(list[str], data)

                return componentsschemas_capability_parents_type_1
            except (TypeError, ValueError, AttributeError, KeyError):
                pass
            return cast(list[str] | str | Unset, data)

        extends = _parse_extends(d.pop("extends", UNSET))

        capability = cls(
            version=version,
            spec=spec,
            schema=schema,
            config=config,
            extends=extends,
        )

        capability.additional_properties = d
        return capability

    @property
    def additional_keys(self) -> list[str]:
        return list(self.additional_properties.keys())

    def __getitem__(self, key: str) -> Any:
        return self.additional_properties[key]

    def __setitem__(self, key: str, value: Any) -> None:
        self.additional_properties[key] = value

    def __delitem__(self, key: str) -> None:
        del self.additional_properties[key]

    def __contains__(self, key: str) -> bool:
        return key in self.additional_properties
