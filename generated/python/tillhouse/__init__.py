# Written by `npm run generate`, from the OpenAPI documents and src/client/python. Do not edit.
"""Buy from a UCP store with `connect`, or run a Tillhouse store with `connect_merchant`.

The types are in `tillhouse.shopping` and `tillhouse.merchant`.
"""

from ._async.merchant import AsyncMerchant, connect_merchant_async
from ._async.store import AsyncStore, connect_async
from ._async.updates import AsyncUpdates
from ._core.calls import CallOptions, WatchOptions
from ._core.errors import NoResourceError, StoreError, TillhouseError, VerificationError
from ._core.keys import SigningKey
from ._core.model import Model
from ._core.webhooks import OrderWebhook, verify_notice
from ._sync.merchant import Merchant, connect_merchant
from ._sync.store import Store, connect
from ._sync.updates import Updates
from .client import AuthenticatedClient, Client

__all__ = (
    "AsyncMerchant",
    "AsyncStore",
    "AsyncUpdates",
    "AuthenticatedClient",
    "CallOptions",
    "Client",
    "Merchant",
    "Model",
    "NoResourceError",
    "OrderWebhook",
    "SigningKey",
    "Store",
    "StoreError",
    "TillhouseError",
    "Updates",
    "VerificationError",
    "WatchOptions",
    "connect",
    "connect_async",
    "connect_merchant",
    "connect_merchant_async",
    "verify_notice",
)
