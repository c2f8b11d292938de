"""Parses each {model, reply} in the JSON file with ucp-sdk, and prints the refusals as JSON."""

import json
import sys
from importlib import import_module
from pathlib import Path

from pydantic import TypeAdapter, ValidationError

refusals = []
for case in json.loads(Path(sys.argv[1]).read_text()):
    module, name = case["model"].rsplit(".", 1)
    # A leading dot names a module beside the schemas, not among them.
    model = getattr(import_module(f".{module}", "ucp_sdk.models.schemas"), name)
    try:
        TypeAdapter(model).validate_json(json.dumps(case["reply"]))
    except ValidationError as error:
        refusals.append(f"{case['model']}: {error}")
print(json.dumps(refusals))
