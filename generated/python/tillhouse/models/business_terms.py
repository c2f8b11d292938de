from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, TypeVar

from attrs import define as _attrs_define
from attrs import field as _attrs_field

from ..types import UNSET, Unset

if TYPE_CHECKING:
    from ..models.capabilities import Capabilities
    from ..models.payment_handlers import PaymentHandlers
    from ..models.services import Services
    from ..models.supported_versions import SupportedVersions


T = TypeVar("T", bound="BusinessTerms")


@_attrs_define
class BusinessTerms:
    """The store's release, transports, capabilities and ways to pay.

    Attributes:
        version (str): The UCP release that this profile describes.
        services (Services): Services by reverse-domain name.
        payment_handlers (PaymentHandlers): Payment handlers by reverse-domain name.
        supported_versions (SupportedVersions | Unset): The profile URL of each older release, by date.
        capabilities (Capabilities | Unset): Capabilities by reverse-domain name.
    """

    version: str
    services: Services
    payment_handlers: PaymentHandlers
    supported_versions: SupportedVersions | Unset = UNSET
    capabilities: Capabilities | Unset = UNSET
    additional_properties: dict[str, Any] = _attrs_field(init=False, factory=dict)

    def to_dict(self) -> dict[str, Any]:
        version = self.version

        services = self.services.to_dict()

        payment_handlers = self.payment_handlers.to_dict()

        supported_versions: dict[str, Any] | Unset = UNSET
        if not isinstance(self.supported_versions, Unset):
            supported_versions = self.supported_versions.to_dict()

        capabilities: dict[str, Any] | Unset = UNSET
        if not isinstance(self.capabilities, Unset):
            capabilities = self.capabilities.to_dict()

        field_dict: dict[str, Any] = {}
        field_dict.update(self.additional_properties)
        field_dict.update(
            {
                "version": version,
                "services": services,
                "payment_handlers": payment_handlers,
            }
        )
        if supported_versions is not UNSET:
            field_dict["supported_versions"] = supported_versions
        if capabilities is not UNSET:
            field_dict["capabilities"] = capabilities

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        from ..models.capabilities import Capabilities  # noqa: PLC0415
        from ..models.payment_handlers import PaymentHandlers  # noqa: PLC0415
        from ..models.services import Services  # noqa: PLC0415
        from ..models.supported_versions import SupportedVersions  # noqa: PLC0415

        d = dict(src_dict)
        version = d.pop("version")

        services = Services.from_dict(d.pop("services"))

        payment_handlers = PaymentHandlers.from_dict(d.pop("payment_handlers"))

        _supported_versions = d.pop("supported_versions", UNSET)
        supported_versions: SupportedVersions | Unset
        if isinstance(_supported_versions, Unset):
            supported_versions = UNSET
        else:
            supported_versions = SupportedVersions.from_dict(_supported_versions)

        _capabilities = d.pop("capabilities", UNSET)
        capabilities: Capabilities | Unset
        if isinstance(_capabilities, Unset):
            capabilities = UNSET
        else:
            capabilities = Capabilities.from_dict(_capabilities)

        business_terms = cls(
            version=version,
            services=services,
            payment_handlers=payment_handlers,
            supported_versions=supported_versions,
            capabilities=capabilities,
        )

        business_terms.additional_properties = d
        return business_terms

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
