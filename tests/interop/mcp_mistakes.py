"""Shops with Python's MCP client as a clumsy model would. It reads only each result's text, and mends its call from it."""

import asyncio
import json
import re
import sys
import uuid

from mcp import ClientSession
from mcp.client.streamable_http import streamable_http_client


def fill(shape, values):
    """The shape that an error shows, with the caller's values in place of the placeholders."""
    if isinstance(shape, list):
        return [fill(shape[0], values)]
    return {name: values[name] if name in values else fill(inner, values) for name, inner in shape.items()}


async def shop(session, details):
    refused = []

    async def call(name, arguments):
        result = await session.call_tool(name, arguments)
        assert not result.isError, result.content[0].text
        return json.loads(result.content[0].text)

    async def mend(name, arguments, values):
        result = await session.call_tool(name, arguments)
        assert result.isError, f"{name} took {arguments}"
        problem, shape = result.content[0].text.split("shape: ")
        refused.append(problem.splitlines()[0])
        return await call(name, fill(json.loads(shape), values))

    await session.initialize()
    await session.list_tools()

    found = await mend("search_catalog", {"query": "running shoes"}, {"query": "running shoes"})
    product = found["products"][0]["id"]

    unsold = await call("create_cart", {"cart": {"line_items": [{"item": {"id": product}, "quantity": 1}]}})
    variant = re.search(r'ids: "([^"]+)"', unsold["messages"][0]["content"]).group(1)

    flat = {"cart": {"line_items": [{"variant_id": variant, "quantity": 1}]}}
    cart = await mend("create_cart", flat, {"id": variant, "quantity": 1})

    lines = [{"item": {"id": variant}, "quantity": "2"}]
    cart = await call("update_cart", {"id": cart["id"], "cart": json.dumps({"line_items": lines})})

    checkout = await mend("create_checkout", {"cart_id": cart["id"]}, {"cart_id": cart["id"]})
    await call("update_checkout", {"id": checkout["id"], "checkout": {"line_items": lines, **details["checkout"]}})

    payment = {"id": checkout["id"], "checkout": details["payment"]}
    paid = await mend("complete_checkout", payment, {**payment, "idempotency-key": str(uuid.uuid4())})
    order = await mend("get_order", {"order_id": paid["order"]["id"]}, {"id": paid["order"]["id"]})
    return {"refused": refused, "variant": variant, "order": order}


async def main(url, details):
    async with streamable_http_client(url) as (read, write, *_), ClientSession(read, write) as session:
        print(json.dumps(await shop(session, json.loads(details))))


asyncio.run(main(*sys.argv[1:]))
