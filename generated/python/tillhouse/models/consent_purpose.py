from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, TypeVar

from attrs import define as _attrs_define
from attrs import field as _attrs_field

from ..models.consent_source import ConsentSource
from ..types import UNSET, Unset

if TYPE_CHECKING:
    from ..models.consent_segments import ConsentSegments
    from ..models.link import Link


T = TypeVar("T", bound="ConsentPurpose")


@_attrs_define
class ConsentPurpose:
    """One use of the buyer's data, and whether it is allowed.

    Attributes:
        granted (bool):
        source (ConsentSource): `business` for the store's default, `platform` for what the buyer said.
        description (str):
        links (list[Link] | Unset):
        segments (ConsentSegments | Unset): Segments by name.
    """

    granted: bool
    source: ConsentSource
    description: str
    links: list[Link] | Unset = UNSET
    segments: ConsentSegments | Unset = UNSET
    additional_properties: dict[str, Any] = _attrs_field(init=False, factory=dict)

    def to_dict(self) -> dict[str, Any]:
        granted = self.granted

        source = self.source.value

        description = self.description

        links: list[dict[str, Any]] | Unset = UNSET
        if not isinstance(self.links, Unset):
            links = []
            for links_item_data in self.links:
                links_item = links_item_data.to_dict()
                links.append(links_item)

        segments: dict[str, Any] | Unset = UNSET
        if not isinstance(self.segments, Unset):
            segments = self.segments.to_dict()

        field_dict: dict[str, Any] = {}
        field_dict.update(self.additional_properties)
        field_dict.update(
            {
                "granted": granted,
                "source": source,
                "description": description,
            }
        )
        if links is not UNSET:
            field_dict["links"] = links
        if segments is not UNSET:
            field_dict["segments"] = segments

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        from ..models.consent_segments import ConsentSegments  # noqa: PLC0415
        from ..models.link import Link  # noqa: PLC0415

        d = dict(src_dict)
        granted = d.pop("granted")

        source = ConsentSource(d.pop("source"))

        description = d.pop("description")

        _links = d.pop("links", UNSET)
        links: list[Link] | Unset = UNSET
        if _links is not UNSET:
            links = []
            for links_item_data in _links:
                links_item = Link.from_dict(links_item_data)

                links.append(links_item)

        _segments = d.pop("segments", UNSET)
        segments: ConsentSegments | Unset
        if isinstance(_segments, Unset):
            segments = UNSET
        else:
            segments = ConsentSegments.from_dict(_segments)

        consent_purpose = cls(
            granted=granted,
            source=source,
            description=description,
            links=links,
            segments=segments,
        )

        consent_purpose.additional_properties = d
        return consent_purpose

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
