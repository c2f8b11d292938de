# Written by `npm run generate`, from the OpenAPI documents and src/client/python. Do not edit.
import re
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import UTC, datetime
from typing import Protocol

import httpx
from standardwebhooks.webhooks import Webhook, WebhookVerificationError

from ..merchant import AlertNotice, OrderNotice
from ..shopping import Order
from .calls import json_in
from .errors import VerificationError
from .model import member


class Headers(Protocol):
    """A dict, or the headers of any web framework."""

    def items(self) -> Iterable[tuple[str, str]]: ...


@dataclass(frozen=True)
class OrderWebhook:
    id: str
    """The same for every delivery of one event."""
    occurred_at: datetime
    order: Order


def received(headers: Headers, body: object) -> tuple[httpx.Headers, bytes]:
    if not isinstance(body, bytes | str):
        raise TypeError("Pass the body's bytes as they arrived. A signature does not survive parsing.")
    return httpx.Headers(list(headers.items()), encoding="utf-8"), body.encode() if isinstance(body, str) else body


def order_webhook(headers: httpx.Headers, body: bytes) -> OrderWebhook:
    order, timestamp = json_in(body), headers.get("webhook-timestamp", "")
    if not (headers.get("webhook-id") and re.fullmatch("[0-9]{1,11}", timestamp) and member(order, "checkout_id")):
        raise VerificationError("invalid_request", "A webhook needs Webhook-Id, Webhook-Timestamp and an order.")
    return OrderWebhook(headers["webhook-id"], datetime.fromtimestamp(int(timestamp), UTC), Order.from_dict(order))


def verify_notice(*, secret: str, headers: Headers, body: bytes | str) -> OrderNotice | AlertNotice:
    """Reads a webhook that a store sent to its merchant, and raises a VerificationError unless `secret` signed it."""
    if not secret.removeprefix("whsec_"):
        raise ValueError("The secret is empty. Pass webhook.secret from the store's settings.")
    fields, content = received(headers, body)
    if not fields.get("webhook-signature"):
        raise VerificationError("signature_missing", "The request has no Webhook-Signature header.")
    webhook = Webhook(secret)
    try:
        notice = webhook.verify(content, dict(fields))
    except (WebhookVerificationError, ValueError) as cause:
        raise VerificationError("signature_invalid", f"The signature was refused: {cause}.") from cause
    return (OrderNotice if str(member(notice, "type")).startswith("order.") else AlertNotice).from_dict(notice)
