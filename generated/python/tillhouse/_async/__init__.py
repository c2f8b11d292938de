# Written by `npm run generate`, from the OpenAPI documents and src/client/python. Do not edit.
"""The parts of the client that do I/O. The generator makes the blocking copy from the awaitable one."""
