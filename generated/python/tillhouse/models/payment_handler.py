from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, TypeVar

from attrs import define as _attrs_define
from attrs import field as _attrs_field

from ..types import UNSET, Unset

if TYPE_CHECKING:
    from ..models.available_instrument import AvailableInstrument
    from ..models.config import Config


T = TypeVar("T", bound="PaymentHandler")


@_attrs_define
class PaymentHandler:
    """A way to pay that the store accepts.

    Attributes:
        id (str): The value for an instrument's `handler_id`.
        version (str): The entry's release date.
        spec (str | Unset): Where its specification is published.
        schema (str | Unset): Where its schema is published.
        config (Config | Unset): Settings whose shape belongs to the entry's own specification.
        available_instruments (list[AvailableInstrument] | Unset):
    """

    id: str
    version: str
    spec: str | Unset = UNSET
    schema: str | Unset = UNSET
    config: Config | Unset = UNSET
    available_instruments: list[AvailableInstrument] | Unset = UNSET
    additional_properties: dict[str, Any] = _attrs_field(init=False, factory=dict)

    def to_dict(self) -> dict[str, Any]:
        id = self.id

        version = self.version

        spec = self.spec

        schema = self.schema

        config: dict[str, Any] | Unset = UNSET
        if not isinstance(self.config, Unset):
            config = self.config.to_dict()

        available_instruments: list[dict[str, Any]] | Unset = UNSET
        if not isinstance(self.available_instruments, Unset):
            available_instruments = []
            for available_instruments_item_data in self.available_instruments:
                available_instruments_item = available_instruments_item_data.to_dict()
                available_instruments.append(available_instruments_item)

        field_dict: dict[str, Any] = {}
        field_dict.update(self.additional_properties)
        field_dict.update(
            {
                "id": id,
                "version": version,
            }
        )
        if spec is not UNSET:
            field_dict["spec"] = spec
        if schema is not UNSET:
            field_dict["schema"] = schema
        if config is not UNSET:
            field_dict["config"] = config
        if available_instruments is not UNSET:
            field_dict["available_instruments"] = available_instruments

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        from ..models.available_instrument import AvailableInstrument  # noqa: PLC0415
        from ..models.config import Config  # noqa: PLC0415

        d = dict(src_dict)
        id = d.pop("id")

        version = d.pop("version")

        spec = d.pop("spec", UNSET)

        schema = d.pop("schema", UNSET)

        _config = d.pop("config", UNSET)
        config: Config | Unset
        if isinstance(_config, Unset):
            config = UNSET
        else:
            config = Config.from_dict(_config)

        _available_instruments = d.pop("available_instruments", UNSET)
        available_instruments: list[AvailableInstrument] | Unset = UNSET
        if _available_instruments is not UNSET:
            available_instruments = []
            for available_instruments_item_data in _available_instruments:
                available_instruments_item = AvailableInstrument.from_dict(available_instruments_item_data)

                available_instruments.append(available_instruments_item)

        payment_handler = cls(
            id=id,
            version=version,
            spec=spec,
            schema=schema,
            config=config,
            available_instruments=available_instruments,
        )

        payment_handler.additional_properties = d
        return payment_handler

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
