from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, TypeVar

from attrs import define as _attrs_define
from attrs import field as _attrs_field

from ..models.reply_status import ReplyStatus
from ..types import UNSET, Unset

if TYPE_CHECKING:
    from ..models.capabilities import Capabilities
    from ..models.payment_handlers import PaymentHandlers
    from ..models.services import Services


T = TypeVar("T", bound="Envelope")


@_attrs_define
class Envelope:
    """The terms on which a reply was made.

    Attributes:
        version (str): The UCP release of this reply.
        status (ReplyStatus | Unset): `error` marks an ErrorResponse: messages and no resource.
        services (Services | Unset): Services by reverse-domain name.
        capabilities (Capabilities | Unset): Capabilities by reverse-domain name.
        payment_handlers (PaymentHandlers | Unset): Payment handlers by reverse-domain name.
    """

    version: str
    status: ReplyStatus | Unset = UNSET
    services: Services | Unset = UNSET
    capabilities: Capabilities | Unset = UNSET
    payment_handlers: PaymentHandlers | Unset = UNSET
    additional_properties: dict[str, Any] = _attrs_field(init=False, factory=dict)

    def to_dict(self) -> dict[str, Any]:
        version = self.version

        status: str | Unset = UNSET
        if not isinstance(self.status, Unset):
            status = self.status.value

        services: dict[str, Any] | Unset = UNSET
        if not isinstance(self.services, Unset):
            services = self.services.to_dict()

        capabilities: dict[str, Any] | Unset = UNSET
        if not isinstance(self.capabilities, Unset):
            capabilities = self.capabilities.to_dict()

        payment_handlers: dict[str, Any] | Unset = UNSET
        if not isinstance(self.payment_handlers, Unset):
            payment_handlers = self.payment_handlers.to_dict()

        field_dict: dict[str, Any] = {}
        field_dict.update(self.additional_properties)
        field_dict.update(
            {
                "version": version,
            }
        )
        if status is not UNSET:
            field_dict["status"] = status
        if services is not UNSET:
            field_dict["services"] = services
        if capabilities is not UNSET:
            field_dict["capabilities"] = capabilities
        if payment_handlers is not UNSET:
            field_dict["payment_handlers"] = payment_handlers

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        from ..models.capabilities import Capabilities  # noqa: PLC0415
        from ..models.payment_handlers import PaymentHandlers  # noqa: PLC0415
        from ..models.services import Services  # noqa: PLC0415

        d = dict(src_dict)
        version = d.pop("version")

        _status = d.pop("status", UNSET)
        status: ReplyStatus | Unset
        if isinstance(_status, Unset):
            status = UNSET
        else:
            status = ReplyStatus(_status)

        _services = d.pop("services", UNSET)
        services: Services | Unset
        if isinstance(_services, Unset):
            services = UNSET
        else:
            services = Services.from_dict(_services)

        _capabilities = d.pop("capabilities", UNSET)
        capabilities: Capabilities | Unset
        if isinstance(_capabilities, Unset):
            capabilities = UNSET
        else:
            capabilities = Capabilities.from_dict(_capabilities)

        _payment_handlers = d.pop("payment_handlers", UNSET)
        payment_handlers: PaymentHandlers | Unset
        if isinstance(_payment_handlers, Unset):
            payment_handlers = UNSET
        else:
            payment_handlers = PaymentHandlers.from_dict(_payment_handlers)

        envelope = cls(
            version=version,
            status=status,
            services=services,
            capabilities=capabilities,
            payment_handlers=payment_handlers,
        )

        envelope.additional_properties = d
        return envelope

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
