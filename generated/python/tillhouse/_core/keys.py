# Written by `npm run generate`, from the OpenAPI documents and src/client/python. Do not edit.
import json
from collections.abc import Mapping
from dataclasses import dataclass
from os import PathLike
from pathlib import Path
from typing import Any, Self

from http_message_signatures import HTTPSignatureAlgorithm, algorithms
from joserfc.errors import JoseError
from joserfc.jwk import ECKey, OKPKey

from .model import Json, is_list, is_object, member


@dataclass(frozen=True)
class Algorithm:
    """One signature algorithm, under its JOSE and RFC 9421 names."""

    jose: tuple[str, ...]
    http: type[HTTPSignatureAlgorithm]


_BY_CURVE = {
    "P-256": Algorithm(("ES256",), algorithms.ECDSA_P256_SHA256),
    "P-384": Algorithm(("ES384",), algorithms.ECDSA_P384_SHA384),
    "Ed25519": Algorithm(("EdDSA", "Ed25519"), algorithms.ED25519),
}
_KINDS = "a P-256, P-384 or Ed25519 key"


@dataclass(frozen=True)
class Key:
    jose: ECKey | OKPKey
    algorithm: Algorithm


def import_key(source: Json | bytes) -> Key | None:
    """Reads a JWK or a PEM. None for a kind that UCP does not use, or a damaged key."""
    material: Any = (
        source if isinstance(source, bytes) else {n: source[n] for n in ("kty", "crv", "x", "y", "d") if n in source}
    )
    for kind in (ECKey, OKPKey):
        try:
            key = kind.import_key(material)
            algorithm = _BY_CURVE[key.curve_name]
        except (JoseError, ValueError, KeyError, TypeError, AttributeError):
            continue
        return Key(key, algorithm) if member(source, "alg") in (None, *algorithm.jose) else None
    return None


def verifying_keys(profile: Json) -> list[Json]:
    """Keys meant for encryption, or for operations other than verifying, do not count (RFC 7517, 4.2 and 4.3)."""
    listed = profile.get("keys") or profile.get("signing_keys")
    keys = [key for key in listed if is_object(key)] if is_list(listed) else []
    return [key for key in keys if key.get("use") != "enc" and "verify" in (key.get("key_ops") or ["verify"])]


class SigningKey:
    """A private key whose public half is in your profile. It signs requests (RFC 9421) and mandates."""

    def __init__(self, source: Mapping[str, Any] | str | bytes, kid: str | None = None) -> None:
        """Reads a private JWK, or the text of one or of a PEM. The `kid` defaults to the JWK's, then the thumbprint."""
        text = source.encode() if isinstance(source, str) else source
        material = _material_in(text) if isinstance(text, bytes) else dict(text)
        key = import_key(material)
        if key is None:
            raise ValueError(f"A signing key must be {_KINDS}, as a JWK or a PEM. For a file, use SigningKey.load.")
        if not key.jose.is_private:
            raise ValueError("This is a public key. Sign with the private one, not the one in your profile.")
        self.key = key
        self.kid: str = kid or member(material, "kid") or key.jose.thumbprint()

    @classmethod
    def load(cls, path: str | PathLike[str], kid: str | None = None) -> Self:
        """Reads a file that holds a private JWK, as `tillhouse agent init` writes it, or a PEM."""
        return cls(Path(path).read_bytes(), kid)

    @classmethod
    def generate(cls) -> Self:
        """Makes a P-256 key."""
        return cls(ECKey.generate_key("P-256").as_dict(private=True))

    def public_jwk(self) -> Json:
        """What to publish in your profile's `keys`."""
        return {
            **self.key.jose.as_dict(private=False),
            "kid": self.kid,
            "use": "sig",
            "alg": self.key.algorithm.jose[0],
        }

    def private_jwk(self) -> Json:
        """What to keep secret."""
        return {**self.key.jose.as_dict(private=True), **self.public_jwk()}

    def __repr__(self) -> str:
        return f"SigningKey(kid={self.kid!r})"


def _material_in(text: bytes) -> Json | bytes:
    try:
        jwk = json.loads(text)
    except ValueError:
        return text
    return jwk if is_object(jwk) else text
