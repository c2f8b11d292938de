"""Signs each request by RFC 9421, with a P-256 key whose public half is in the agent's profile."""

from collections.abc import Iterator

import httpx
from http_message_signatures import HTTPMessageSigner, MappingKeyResolver, algorithms


class SignRequests(httpx.Auth):
    requires_request_body = True

    def __init__(self, key_id: str, pem: bytes) -> None:
        self.key_id = key_id
        keys = MappingKeyResolver(public_keys={}, private_keys={key_id: pem})
        self.signer = HTTPMessageSigner(signature_algorithm=algorithms.ECDSA_P256_SHA256, key_resolver=keys)

    def auth_flow(self, request: httpx.Request) -> Iterator[httpx.Request]:
        covered = ["@method", "@authority", "@path"]
        if request.url.query:
            covered.append("@query")
        covered += [name for name in ("ucp-agent", "idempotency-key", "content-type") if name in request.headers]
        # Given a body, the library adds Content-Digest and covers it.
        body = request.content or None
        self.signer.sign(request, key_id=self.key_id, covered_component_ids=covered, body=body, include_alg=False)
        yield request
