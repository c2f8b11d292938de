from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, TypeVar, cast

from attrs import define as _attrs_define
from attrs import field as _attrs_field

from ..types import UNSET, Unset

if TYPE_CHECKING:
    from ..models.category import Category
    from ..models.description import Description
    from ..models.media import Media
    from ..models.price_range import PriceRange
    from ..models.product_option import ProductOption
    from ..models.selected_option import SelectedOption
    from ..models.variant import Variant


T = TypeVar("T", bound="Product")


@_attrs_define
class Product:
    """A product and the variants that suit the request, best first.

    Attributes:
        id (str):
        title (str):
        description (Description): Descriptive text. This store always fills `plain`.
        price_range (PriceRange): The cheapest and dearest variant.
        variants (list[Variant]):
        handle (str | Unset):
        url (str | Unset):
        categories (list[Category] | Unset):
        media (list[Media] | Unset):
        options (list[ProductOption] | Unset):
        selected (list[SelectedOption] | Unset): In product detail, the selections in force.
        tags (list[str] | Unset):
        brand (str | Unset): Beyond UCP: a value for the brand filter.
        match (str | Unset): Beyond UCP, in a search by words: `full`, or `partial` if it is only close.
        unmatched (list[str] | Unset): Beyond UCP: the query's words that a partial match does not meet.
    """

    id: str
    title: str
    description: Description
    price_range: PriceRange
    variants: list[Variant]
    handle: str | Unset = UNSET
    url: str | Unset = UNSET
    categories: list[Category] | Unset = UNSET
    media: list[Media] | Unset = UNSET
    options: list[ProductOption] | Unset = UNSET
    selected: list[SelectedOption] | Unset = UNSET
    tags: list[str] | Unset = UNSET
    brand: str | Unset = UNSET
    match: str | Unset = UNSET
    unmatched: list[str] | Unset = UNSET
    additional_properties: dict[str, Any] = _attrs_field(init=False, factory=dict)

    def to_dict(self) -> dict[str, Any]:
        id = self.id

        title = self.title

        description = self.description.to_dict()

        price_range = self.price_range.to_dict()

        variants = []
        for variants_item_data in self.variants:
            variants_item = variants_item_data.to_dict()
            variants.append(variants_item)

        handle = self.handle

        url = self.url

        categories: list[dict[str, Any]] | Unset = UNSET
        if not isinstance(self.categories, Unset):
            categories = []
            for categories_item_data in self.categories:
                categories_item = categories_item_data.to_dict()
                categories.append(categories_item)

        media: list[dict[str, Any]] | Unset = UNSET
        if not isinstance(self.media, Unset):
            media = []
            for media_item_data in self.media:
                media_item = media_item_data.to_dict()
                media.append(media_item)

        options: list[dict[str, Any]] | Unset = UNSET
        if not isinstance(self.options, Unset):
            options = []
            for options_item_data in self.options:
                options_item = options_item_data.to_dict()
                options.append(options_item)

        selected: list[dict[str, Any]] | Unset = UNSET
        if not isinstance(self.selected, Unset):
            selected = []
            for selected_item_data in self.selected:
                selected_item = selected_item_data.to_dict()
                selected.append(selected_item)

        tags: list[str] | Unset = UNSET
        if not isinstance(self.tags, Unset):
            tags = self.tags

        brand = self.brand

        match = self.match

        unmatched: list[str] | Unset = UNSET
        if not isinstance(self.unmatched, Unset):
            unmatched = self.unmatched

        field_dict: dict[str, Any] = {}
        field_dict.update(self.additional_properties)
        field_dict.update(
            {
                "id": id,
                "title": title,
                "description": description,
                "price_range": price_range,
                "variants": variants,
            }
        )
        if handle is not UNSET:
            field_dict["handle"] = handle
        if url is not UNSET:
            field_dict["url"] = url
        if categories is not UNSET:
            field_dict["categories"] = categories
        if media is not UNSET:
            field_dict["media"] = media
        if options is not UNSET:
            field_dict["options"] = options
        if selected is not UNSET:
            field_dict["selected"] = selected
        if tags is not UNSET:
            field_dict["tags"] = tags
        if brand is not UNSET:
            field_dict["brand"] = brand
        if match is not UNSET:
            field_dict["match"] = match
        if unmatched is not UNSET:
            field_dict["unmatched"] = unmatched

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        from ..models.category import Category  # noqa: PLC0415
        from ..models.description import Description  # noqa: PLC0415
        from ..models.media import Media  # noqa: PLC0415
        from ..models.price_range import PriceRange  # noqa: PLC0415
        from ..models.product_option import ProductOption  # noqa: PLC0415
        from ..models.selected_option import SelectedOption  # noqa: PLC0415
        from ..models.variant import Variant  # noqa: PLC0415

        d = dict(src_dict)
        id = d.pop("id")

        title = d.pop("title")

        description = Description.from_dict(d.pop("description"))

        price_range = PriceRange.from_dict(d.pop("price_range"))

        variants = []
        _variants = d.pop("variants")
        for variants_item_data in _variants:
            variants_item = Variant.from_dict(variants_item_data)

            variants.append(variants_item)

        handle = d.pop("handle", UNSET)

        url = d.pop("url", UNSET)

        _categories = d.pop("categories", UNSET)
        categories: list[Category] | Unset = UNSET
        if _categories is not UNSET:
            categories = []
            for categories_item_data in _categories:
                categories_item = Category.from_dict(categories_item_data)

                categories.append(categories_item)

        _media = d.pop("media", UNSET)
        media: list[Media] | Unset = UNSET
        if _media is not UNSET:
            media = []
            for media_item_data in _media:
                media_item = Media.from_dict(media_item_data)

                media.append(media_item)

        _options = d.pop("options", UNSET)
        options: list[ProductOption] | Unset = UNSET
        if _options is not UNSET:
            options = []
            for options_item_data in _options:
                options_item = ProductOption.from_dict(options_item_data)

                options.append(options_item)

        _selected = d.pop("selected", UNSET)
        selected: list[SelectedOption] | Unset = UNSET
        if _selected is not UNSET:
            selected = []
            for selected_item_data in _selected:
                selected_item = SelectedOption.from_dict(selected_item_data)

                selected.append(selected_item)

        tags = cast(list[str], d.pop("tags", UNSET))

        brand = d.pop("brand", UNSET)

        match = d.pop("match", UNSET)

        unmatched = cast(list[str], d.pop("unmatched", UNSET))

        product = cls(
            id=id,
            title=title,
            description=description,
            price_range=price_range,
            variants=variants,
            handle=handle,
            url=url,
            categories=categories,
            media=media,
            options=options,
            selected=selected,
            tags=tags,
            brand=brand,
            match=match,
            unmatched=unmatched,
        )

        product.additional_properties = d
        return product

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
