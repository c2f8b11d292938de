from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, TypeVar

from attrs import define as _attrs_define
from attrs import field as _attrs_field

from ..types import UNSET, Unset

if TYPE_CHECKING:
    from ..models.availability import Availability
    from ..models.barcode import Barcode
    from ..models.description import Description
    from ..models.input_match import InputMatch
    from ..models.media import Media
    from ..models.price import Price
    from ..models.selected_option import SelectedOption


T = TypeVar("T", bound="Variant")


@_attrs_define
class Variant:
    """The thing that is bought. Its id goes into a line item.

    Attributes:
        id (str):
        title (str):
        description (Description): Descriptive text. This store always fills `plain`.
        price (Price): An amount in the currency's minor units: 1999 is 19.99 USD, and 1999 JPY.
        sku (str | Unset):
        barcodes (list[Barcode] | Unset):
        list_price (Price | Unset): An amount in the currency's minor units: 1999 is 19.99 USD, and 1999 JPY.
        availability (Availability | Unset): Whether a variant can be bought now.
        options (list[SelectedOption] | Unset):
        media (list[Media] | Unset):
        inputs (list[InputMatch] | Unset): In a lookup, the ids that led here.
    """

    id: str
    title: str
    description: Description
    price: Price
    sku: str | Unset = UNSET
    barcodes: list[Barcode] | Unset = UNSET
    list_price: Price | Unset = UNSET
    availability: Availability | Unset = UNSET
    options: list[SelectedOption] | Unset = UNSET
    media: list[Media] | Unset = UNSET
    inputs: list[InputMatch] | Unset = UNSET
    additional_properties: dict[str, Any] = _attrs_field(init=False, factory=dict)

    def to_dict(self) -> dict[str, Any]:
        id = self.id

        title = self.title

        description = self.description.to_dict()

        price = self.price.to_dict()

        sku = self.sku

        barcodes: list[dict[str, Any]] | Unset = UNSET
        if not isinstance(self.barcodes, Unset):
            barcodes = []
            for barcodes_item_data in self.barcodes:
                barcodes_item = barcodes_item_data.to_dict()
                barcodes.append(barcodes_item)

        list_price: dict[str, Any] | Unset = UNSET
        if not isinstance(self.list_price, Unset):
            list_price = self.list_price.to_dict()

        availability: dict[str, Any] | Unset = UNSET
        if not isinstance(self.availability, Unset):
            availability = self.availability.to_dict()

        options: list[dict[str, Any]] | Unset = UNSET
        if not isinstance(self.options, Unset):
            options = []
            for options_item_data in self.options:
                options_item = options_item_data.to_dict()
                options.append(options_item)

        media: list[dict[str, Any]] | Unset = UNSET
        if not isinstance(self.media, Unset):
            media = []
            for media_item_data in self.media:
                media_item = media_item_data.to_dict()
                media.append(media_item)

        inputs: list[dict[str, Any]] | Unset = UNSET
        if not isinstance(self.inputs, Unset):
            inputs = []
            for inputs_item_data in self.inputs:
                inputs_item = inputs_item_data.to_dict()
                inputs.append(inputs_item)

        field_dict: dict[str, Any] = {}
        field_dict.update(self.additional_properties)
        field_dict.update(
            {
                "id": id,
                "title": title,
                "description": description,
                "price": price,
            }
        )
        if sku is not UNSET:
            field_dict["sku"] = sku
        if barcodes is not UNSET:
            field_dict["barcodes"] = barcodes
        if list_price is not UNSET:
            field_dict["list_price"] = list_price
        if availability is not UNSET:
            field_dict["availability"] = availability
        if options is not UNSET:
            field_dict["options"] = options
        if media is not UNSET:
            field_dict["media"] = media
        if inputs is not UNSET:
            field_dict["inputs"] = inputs

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        from ..models.availability import Availability  # noqa: PLC0415
        from ..models.barcode import Barcode  # noqa: PLC0415
        from ..models.description import Description  # noqa: PLC0415
        from ..models.input_match import InputMatch  # noqa: PLC0415
        from ..models.media import Media  # noqa: PLC0415
        from ..models.price import Price  # noqa: PLC0415
        from ..models.selected_option import SelectedOption  # noqa: PLC0415

        d = dict(src_dict)
        id = d.pop("id")

        title = d.pop("title")

        description = Description.from_dict(d.pop("description"))

        price = Price.from_dict(d.pop("price"))

        sku = d.pop("sku", UNSET)

        _barcodes = d.pop("barcodes", UNSET)
        barcodes: list[Barcode] | Unset = UNSET
        if _barcodes is not UNSET:
            barcodes = []
            for barcodes_item_data in _barcodes:
                barcodes_item = Barcode.from_dict(barcodes_item_data)

                barcodes.append(barcodes_item)

        _list_price = d.pop("list_price", UNSET)
        list_price: Price | Unset
        if isinstance(_list_price, Unset):
            list_price = UNSET
        else:
            list_price = Price.from_dict(_list_price)

        _availability = d.pop("availability", UNSET)
        availability: Availability | Unset
        if isinstance(_availability, Unset):
            availability = UNSET
        else:
            availability = Availability.from_dict(_availability)

        _options = d.pop("options", UNSET)
        options: list[SelectedOption] | Unset = UNSET
        if _options is not UNSET:
            options = []
            for options_item_data in _options:
                options_item = SelectedOption.from_dict(options_item_data)

                options.append(options_item)

        _media = d.pop("media", UNSET)
        media: list[Media] | Unset = UNSET
        if _media is not UNSET:
            media = []
            for media_item_data in _media:
                media_item = Media.from_dict(media_item_data)

                media.append(media_item)

        _inputs = d.pop("inputs", UNSET)
        inputs: list[InputMatch] | Unset = UNSET
        if _inputs is not UNSET:
            inputs = []
            for inputs_item_data in _inputs:
                inputs_item = InputMatch.from_dict(inputs_item_data)

                inputs.append(inputs_item)

        variant = cls(
            id=id,
            title=title,
            description=description,
            price=price,
            sku=sku,
            barcodes=barcodes,
            list_price=list_price,
            availability=availability,
            options=options,
            media=media,
            inputs=inputs,
        )

        variant.additional_properties = d
        return variant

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
