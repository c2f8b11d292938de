# Written by `npm run generate`, from the OpenAPI documents and src/client/python. Do not edit.
"""HTTP message signatures (RFC 9421), with the coverage that UCP asks for."""

import hashlib
from dataclasses import dataclass
from datetime import timedelta
from typing import Any

import http_sf
import httpx
from http_message_signatures import (
    HTTPMessageSignaturesException,
    HTTPMessageSigner,
    HTTPMessageVerifier,
    MappingKeyResolver,
)

from .errors import VerificationError
from .keys import SigningKey, import_key
from .model import Json

_MAX_SIGNATURES = 8
_BOUND_FIELDS = ("ucp-agent", "idempotency-key", "signature-agent")


class _Verifier(HTTPMessageVerifier):
    max_clock_skew = timedelta(minutes=5)
    require_created = False


@dataclass
class _Request:
    method: str
    url: str
    headers: httpx.Headers


@dataclass
class _Response:
    status_code: int
    headers: httpx.Headers


def _coverage(url: httpx.URL, headers: httpx.Headers) -> list[str]:
    target = ["@method", "@authority", "@path", *(["@query"] if url.query else [])]
    return target + [name for name in _BOUND_FIELDS if name in headers]


def sign_request(request: httpx.Request, key: SigningKey) -> None:
    """Given a body, the library adds Content-Digest and covers it."""
    private: Any = key.key.jose.private_key
    resolver = MappingKeyResolver(public_keys={}, private_keys={key.kid: private})
    HTTPMessageSigner(signature_algorithm=key.key.algorithm.http, key_resolver=resolver).sign(
        request,
        key_id=key.kid,
        label="sig1",
        include_alg=False,
        covered_component_ids=_coverage(request.url, request.headers) + (["content-type"] if request.content else []),
        body=request.content or None,
    )


def is_signed(headers: httpx.Headers) -> bool:
    return bool(headers.get("signature-input") or headers.get("signature"))


def verify_request(url: httpx.URL, headers: httpx.Headers, body: bytes, keys: list[Json]) -> None:
    _verify(_Request("POST", str(url), headers), _coverage(url, headers), body, keys)


def verify_response(response: httpx.Response, body: bytes, keys: list[Json]) -> None:
    _verify(_Response(response.status_code, httpx.Headers(response.headers)), ["@status"], body, keys)


def _verify(message: _Request | _Response, required: list[str], body: bytes, keys: list[Json]) -> None:
    headers = message.headers
    for name in ("Signature-Input", "Signature", *(["Content-Digest"] if body else [])):
        if not headers.get(name):
            raise VerificationError("signature_missing", f"A signed message needs the {name} header.")
    # Checked for an empty body too, or the body could be cut from a signed message.
    if "content-digest" in headers:
        claimed = _dictionary(headers, "Content-Digest", "digest_mismatch").get("sha-256", [None])[0]
        if claimed != hashlib.sha256(body).digest():
            raise VerificationError("digest_mismatch", "Content-Digest is not the SHA-256 of the body's exact bytes.")

    inputs = _dictionary(headers, "Signature-Input", "signature_invalid")
    signatures = _dictionary(headers, "Signature", "signature_invalid")
    failures: list[VerificationError] = []
    for label in [label for label in inputs if label in signatures][:_MAX_SIGNATURES]:
        # The library takes one algorithm at a time, so it is shown one signature at a time.
        message.headers = httpx.Headers(headers)
        message.headers["Signature-Input"] = http_sf.ser({label: inputs[label]})
        message.headers["Signature"] = http_sf.ser({label: signatures[label]})
        covered = required + (["content-digest", "content-type"] if body else [])
        try:
            return _verify_one(message, inputs[label][1], covered, keys)
        except VerificationError as failure:
            failures.append(failure)
    # An unknown key outranks the other failures, because a fresh profile may cure it.
    failures.sort(key=lambda failure: failure.code != "key_not_found")
    raise failures[0] if failures else VerificationError("signature_invalid", "No signature has an input.")


def _verify_one(message: _Request | _Response, parameters: Json, required: list[str], keys: list[Json]) -> None:
    kid = parameters.get("keyid")
    jwk = next((key for key in keys if isinstance(kid, str) and key.get("kid") == kid), None)
    if jwk is None:
        raise VerificationError("key_not_found", "The store's profile has no key whose kid is the signature's keyid.")
    key = import_key(jwk)
    if key is None:
        raise VerificationError("algorithm_unsupported", "The store's key is not a P-256, P-384 or Ed25519 JWK.")
    public: Any = key.jose.public_key
    resolver = MappingKeyResolver(public_keys={jwk["kid"]: public}, private_keys={})
    verifier = _Verifier(signature_algorithm=key.algorithm.http, key_resolver=resolver)
    try:
        max_age = timedelta(days=1) if "created" in parameters else None
        verifier.verify(message, max_age=max_age, require_components=required)
    except HTTPMessageSignaturesException as cause:
        reason = str(cause)[:200] or "it does not match the message and the key"
        raise VerificationError("signature_invalid", f"The signature was refused: {reason}.") from cause


def _dictionary(headers: httpx.Headers, name: str, code: str) -> Json:
    try:
        parsed: Any = http_sf.parse(headers[name].encode(), tltype="dictionary")
    except ValueError as cause:
        raise VerificationError(code, f"{name} is not an RFC 8941 dictionary.") from cause
    return dict(parsed)
