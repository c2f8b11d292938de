"""The Python clients behind the protocol in tests/client/scenarios/README.md. Its argument is `sync` or `async`."""

import asyncio
import inspect
import json
import sys

import tillhouse

ASYNC = sys.argv[1] == "async"


async def settled(value):
    return await value if inspect.isawaitable(value) else value


async def listed(items):
    return [item async for item in items] if ASYNC else list(items)


class Driver:
    async def connect(self, url, signing_key=None, timeout_ms=60_000, **options):
        key = signing_key and tillhouse.SigningKey(signing_key)
        connect = tillhouse.connect_async if ASYNC else tillhouse.connect
        self.store = await settled(connect(url, signing_key=key, timeout=timeout_ms / 1000, **options))

    async def call(self, operation, id=None, body=(), client=None, **options):
        method = getattr(client or self.store, operation)
        return await settled(method(*([id] if id else []), **dict(body), **options))

    async def search_all(self, body):
        return [product.id for product in await listed(self.store.search_catalog_iter(**body))]

    async def watch_order(self, id):
        return await listed(self.store.watch_order(id))

    async def amend_checkout(self, id, body):
        return await settled(self.store.amend_checkout(id, **body))

    async def create_mandate(self, id):
        return await settled(self.store.create_mandate(await settled(self.store.get_checkout(id))))

    async def verify_webhook(self, url, headers, text):
        webhook = await settled(self.store.verify_webhook(url=url, headers=headers, body=text.encode()))
        return {"id": webhook.id, "order": webhook.order}

    async def connect_merchant(self, url, token):
        self.merchant = (tillhouse.connect_merchant_async if ASYNC else tillhouse.connect_merchant)(url, token=token)

    async def merchant_call(self, **command):
        return await self.call(client=self.merchant, **command)

    async def merchant_orders(self, limit):
        return [order.id for order in await listed(self.merchant.list_orders_iter(limit=limit))]

    async def verify_notice(self, secret, headers, text, url=None):
        return tillhouse.verify_notice(secret=secret, headers=headers, body=text.encode())


async def answer(driver, command):
    try:
        return {"ok": await getattr(driver, command.pop("do"))(**command)}
    except tillhouse.NoResourceError as error:
        return {"error": {"kind": "no_resource", "code": error.code}}
    except tillhouse.VerificationError as error:
        return {"error": {"kind": "verification", "code": error.code}}
    except tillhouse.StoreError as error:
        members = ("code", "status", "retry_after", "idempotency_key")
        return {"error": {"kind": "store", **{name: getattr(error, name) for name in members}}}


async def main():
    driver = Driver()
    for line in sys.stdin:
        print(json.dumps(await answer(driver, json.loads(line)), default=tillhouse.Model.to_dict), flush=True)


asyncio.run(main())
