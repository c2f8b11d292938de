"""Prints how the generated Python client reads the profile, an unknown id and a refusal."""

import os

from tillhouse import Client
from tillhouse.api.checkout import get_checkout
from tillhouse.api.discovery import get_profile

store = os.environ["STORE_URL"]
client = Client(store)
print(get_profile.sync(client=client).ucp.version)
missing = get_checkout.sync("no-such-id", client=client, ucp_agent=f'profile="{store}/sandbox/agents/2026-08-25.json"')
print(type(missing).__name__, missing.messages[0].code)
refusal = get_checkout.sync("no-such-id", client=client, ucp_agent="nobody")
print(type(refusal).__name__, refusal.code)
