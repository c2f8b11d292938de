# Written by `npm run generate`, from the OpenAPI documents and src/client/python. Do not edit.
VERSION = "0.1.0"
UCP_VERSION = "2026-08-25"
