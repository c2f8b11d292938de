# Written by `npm run generate`, from the OpenAPI documents and src/client/python. Do not edit.
"""The parts of the client that do no I/O."""
