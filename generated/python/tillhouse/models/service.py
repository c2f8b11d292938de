from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, TypeVar

from attrs import define as _attrs_define
from attrs import field as _attrs_field

from ..models.transport import Transport
from ..types import UNSET, Unset

if TYPE_CHECKING:
    from ..models.config import Config


T = TypeVar("T", bound="Service")


@_attrs_define
class Service:
    """One transport on which a service answers.

    Attributes:
        version (str): The entry's release date.
        transport (Transport): A UCP transport.
        spec (str | Unset): Where its specification is published.
        schema (str | Unset): Where its schema is published.
        config (Config | Unset): Settings whose shape belongs to the entry's own specification.
        endpoint (str | Unset): The transport's base URL.
    """

    version: str
    transport: Transport
    spec: str | Unset = UNSET
    schema: str | Unset = UNSET
    config: Config | Unset = UNSET
    endpoint: str | Unset = UNSET
    additional_properties: dict[str, Any] = _attrs_field(init=False, factory=dict)

    def to_dict(self) -> dict[str, Any]:
        version = self.version

        transport = self.transport.value

        spec = self.spec

        schema = self.schema

        config: dict[str, Any] | Unset = UNSET
        if not isinstance(self.config, Unset):
            config = self.config.to_dict()

        endpoint = self.endpoint

        field_dict: dict[str, Any] = {}
        field_dict.update(self.additional_properties)
        field_dict.update(
            {
                "version": version,
                "transport": transport,
            }
        )
        if spec is not UNSET:
            field_dict["spec"] = spec
        if schema is not UNSET:
            field_dict["schema"] = schema
        if config is not UNSET:
            field_dict["config"] = config
        if endpoint is not UNSET:
            field_dict["endpoint"] = endpoint

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        from ..models.config import Config  # noqa: PLC0415

        d = dict(src_dict)
        version = d.pop("version")

        transport = Transport(d.pop("transport"))

        spec = d.pop("spec", UNSET)

        schema = d.pop("schema", UNSET)

        _config = d.pop("config", UNSET)
        config: Config | Unset
        if isinstance(_config, Unset):
            config = UNSET
        else:
            config = Config.from_dict(_config)

        endpoint = d.pop("endpoint", UNSET)

        service = cls(
            version=version,
            transport=transport,
            spec=spec,
            schema=schema,
            config=config,
            endpoint=endpoint,
        )

        service.additional_properties = d
        return service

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
