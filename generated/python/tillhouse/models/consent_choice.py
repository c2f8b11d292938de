from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, TypeVar

from attrs import define as _attrs_define
from attrs import field as _attrs_field

from ..models.consent_source import ConsentSource
from ..types import UNSET, Unset

if TYPE_CHECKING:
    from ..models.segment_choices import SegmentChoices


T = TypeVar("T", bound="ConsentChoice")


@_attrs_define
class ConsentChoice:
    """The answer for one purpose.

    Attributes:
        granted (bool):
        source (ConsentSource): `business` for the store's default, `platform` for what the buyer said.
        segments (SegmentChoices | Unset): Answers by segment name.
    """

    granted: bool
    source: ConsentSource
    segments: SegmentChoices | Unset = UNSET
    additional_properties: dict[str, Any] = _attrs_field(init=False, factory=dict)

    def to_dict(self) -> dict[str, Any]:
        granted = self.granted

        source = self.source.value

        segments: dict[str, Any] | Unset = UNSET
        if not isinstance(self.segments, Unset):
            segments = self.segments.to_dict()

        field_dict: dict[str, Any] = {}
        field_dict.update(self.additional_properties)
        field_dict.update(
            {
                "granted": granted,
                "source": source,
            }
        )
        if segments is not UNSET:
            field_dict["segments"] = segments

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        from ..models.segment_choices import SegmentChoices  # noqa: PLC0415

        d = dict(src_dict)
        granted = d.pop("granted")

        source = ConsentSource(d.pop("source"))

        _segments = d.pop("segments", UNSET)
        segments: SegmentChoices | Unset
        if isinstance(_segments, Unset):
            segments = UNSET
        else:
            segments = SegmentChoices.from_dict(_segments)

        consent_choice = cls(
            granted=granted,
            source=source,
            segments=segments,
        )

        consent_choice.additional_properties = d
        return consent_choice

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
