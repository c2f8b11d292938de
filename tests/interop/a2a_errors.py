"""Sends each case with Python's A2A SDK, 0.3 or 1.x, and prints the text of the exception that it raises."""

import asyncio
import json
import sys
import uuid

import httpx
from a2a import types
from a2a.client import A2ACardResolver, ClientConfig, ClientFactory


def request_with(data):
    message = {"messageId": str(uuid.uuid4()), "parts": [{"data": data}]}
    if not hasattr(types.SendMessageRequest, "DESCRIPTOR"):
        return types.Message.model_validate({**message, "role": "user"})
    from google.protobuf.json_format import ParseDict

    return ParseDict({"message": {**message, "role": "ROLE_USER"}}, types.SendMessageRequest())


async def outcome(url, headers, data):
    async with httpx.AsyncClient(headers=headers, trust_env=False) as http:
        card = await A2ACardResolver(http, url).get_agent_card()
        client = ClientFactory(ClientConfig(httpx_client=http, streaming=False)).create(card)
        try:
            async for _ in client.send_message(request_with(data)):
                pass
        except Exception as error:
            return str(error)
        return "answered"


async def main(url, cases):
    print(json.dumps([await outcome(url, case["headers"], case["data"]) for case in json.loads(cases)]))


asyncio.run(main(*sys.argv[1:]))
