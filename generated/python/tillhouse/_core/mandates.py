# Written by `npm run generate`, from the OpenAPI documents and src/client/python. Do not edit.
"""AP2: the store's signature over a checkout, and the mandate that answers it."""

import base64
import hashlib
import json
import time
import uuid
from typing import Any

import rfc8785
from joserfc import jws
from joserfc.errors import JoseError

from .errors import VerificationError
from .keys import Key, SigningKey, import_key
from .model import Json, is_list, is_object, member

_EXTENSIONS = ("dev.ucp.common.payment.ap2_mandate", "dev.ucp.shopping.ap2_mandate")
_MAX_KEYS_TRIED = 8


class _Registry(jws.JWSRegistry):
    """The key decides the algorithm, never the token."""

    # A payload is a whole checkout, which may have 500 lines.
    max_payload_length = 16 * 1024 * 1024

    def __init__(self, key: Key) -> None:
        super().__init__(algorithms=list(key.algorithm.jose), strict_check_header=False)

    def get_alg(self, name: str) -> Any:
        # UCP names Ed25519 "EdDSA", for which the library would warn on every call.
        return super().get_alg("Ed25519" if name == "EdDSA" else name)


def is_under_ap2(reply: Json) -> bool:
    """Whether a reply is a checkout that carries the store's signature, or ought to."""
    negotiated = "status" in reply and any(member(reply, "ucp", "capabilities", name) for name in _EXTENSIONS)
    return negotiated or member(reply, "ap2", "merchant_authorization") is not None


def verify_checkout(checkout: Json, keys: list[Json]) -> None:
    token = _checkout_jwt(checkout)
    try:
        kid = member(json.loads(base64.urlsafe_b64decode(token.split(".")[0] + "==")), "kid")
    except ValueError:
        raise _not_the_stores() from None
    for jwk in [each for each in keys if kid in (None, each.get("kid"))][:_MAX_KEYS_TRIED]:
        if (key := import_key(jwk)) and _is_signed_with(token, key):
            return
    raise _not_the_stores()


def sign_mandate(
    checkout: Json, *, issuer: str, audience: str, issuer_key: SigningKey, holder_key: SigningKey, lifetime: int
) -> str:
    """An SD-JWT with key binding (RFC 9901). It holds the checkout twice: as UCP asks for it, and as AP2 does."""
    now = int(time.time())
    token = _checkout_jwt(checkout)
    claims = {
        "vct": "mandate.checkout.1",
        "iss": issuer,
        "iat": now,
        "exp": now + lifetime,
        "cnf": {"jwk": holder_key.key.jose.as_dict(private=False)},
        "_sd_alg": "sha-256",
        "checkout": checkout,
        "checkout_jwt": token,
        "checkout_hash": _hash(token),
    }
    issued = _sign(claims, {"kid": issuer_key.kid, "typ": "dc+sd-jwt"}, issuer_key.key) + "~"
    binding = {"iat": now, "aud": audience, "nonce": str(uuid.uuid4()), "sd_hash": _hash(issued)}
    return issued + _sign(binding, {"typ": "kb+jwt"}, holder_key.key)


def _checkout_jwt(checkout: Json) -> str:
    """The store's detached JWS with its payload put back: the checkout less `ap2`, in RFC 8785's form."""
    authorization = member(checkout, "ap2", "merchant_authorization")
    if not isinstance(authorization, str):
        message = "The checkout has no ap2.merchant_authorization. Use it whole, exactly as the store sent it."
        raise VerificationError("merchant_authorization_missing", message)
    try:
        header, signature = authorization.split("..")
        terms = rfc8785.dumps(_well_formed({name: value for name, value in checkout.items() if name != "ap2"}))
    except ValueError:
        raise _not_the_stores() from None
    return f"{header}.{_base64url(terms)}.{signature}"


def _well_formed(value: Any) -> Any:
    """RFC 8785 has no form for half a surrogate pair, and JSON lets a buyer's name hold one."""
    if isinstance(value, str):
        return value.encode("utf-16", "surrogatepass").decode("utf-16", "replace")
    if is_object(value):
        return {name: _well_formed(each) for name, each in value.items()}
    return [_well_formed(each) for each in value] if is_list(value) else value


def _is_signed_with(token: str, key: Key) -> bool:
    try:
        jws.deserialize_compact(token, key.jose, registry=_Registry(key))
    except (JoseError, ValueError, TypeError):
        return False
    return True


def _sign(claims: Json, header: Json, key: Key) -> str:
    payload = json.dumps(claims, separators=(",", ":"))
    return jws.serialize_compact({"alg": key.algorithm.jose[0], **header}, payload, key.jose, registry=_Registry(key))


def _hash(text: str) -> str:
    return _base64url(hashlib.sha256(text.encode()).digest())


def _base64url(data: bytes) -> str:
    return base64.urlsafe_b64encode(data).rstrip(b"=").decode()


def _not_the_stores() -> VerificationError:
    message = "The store did not sign this checkout as it stands. Get the checkout again and use it unchanged."
    return VerificationError("merchant_authorization_invalid", message)
