"""The other side of each signature, made of Python libraries alone: `signatures_peer.py COMMAND JSON` prints JSON."""

import json
import sys
import time
from types import SimpleNamespace

import rfc8785
from http_message_signatures import HTTPMessageSigner, HTTPMessageVerifier, MappingKeyResolver, algorithms
from jwcrypto.common import base64url_encode
from jwcrypto.jwk import JWK
from jwcrypto.jws import JWS
from requests import Request
from requests.structures import CaseInsensitiveDict
from sd_jwt.common import SDObj
from sd_jwt.holder import SDJWTHolder
from sd_jwt.issuer import SDJWTIssuer
from sd_jwt.verifier import SDJWTVerifier

ALGORITHMS = {"P-256": algorithms.ECDSA_P256_SHA256, "Ed25519": algorithms.ED25519}


def sign(key, url, headers, body):
    request = Request("POST", url, headers=headers, data=body.encode()).prepare()
    private = {key["kid"]: JWK(**key).export_to_pem(private_key=True, password=None)}
    signer = HTTPMessageSigner(
        signature_algorithm=ALGORITHMS[key["crv"]],
        key_resolver=MappingKeyResolver(public_keys={}, private_keys=private),
    )
    covered = ["@method", "@authority", "@path", "@query", "ucp-agent", "idempotency-key", "content-type"]
    signer.sign(request, key_id=key["kid"], covered_component_ids=covered, body=request.body)
    return dict(request.headers)


def verify(key, url, headers, body, status=None):
    message = SimpleNamespace(method="POST", url=url, headers=CaseInsensitiveDict(headers))
    if status:
        message = SimpleNamespace(status_code=status, url=url, headers=message.headers, request=message)
    verifier = HTTPMessageVerifier(
        signature_algorithm=ALGORITHMS[key["crv"]],
        key_resolver=MappingKeyResolver(public_keys={key["kid"]: JWK(**key).export_to_pem()}, private_keys={}),
    )
    [result] = verifier.verify(message, body=body.encode())
    return [name.strip('"') for name in result.covered_components]


def make_mandate(checkout, store_key, key, audience):
    header, _, signature = checkout["ap2"]["merchant_authorization"].split(".")
    terms = rfc8785.dumps({name: value for name, value in checkout.items() if name != "ap2"})
    JWS().deserialize(f"{header}.{base64url_encode(terms)}.{signature}", JWK(**store_key))

    holder_key = JWK.generate(kty="EC", crv="P-256")
    claims = {"exp": int(time.time()) + 600, SDObj("checkout"): checkout, SDObj("note"): "never disclosed"}
    issuer = SDJWTIssuer(claims, JWK(**key), holder_key, add_decoy_claims=True)
    holder = SDJWTHolder(issuer.sd_jwt_issuance)
    holder.create_presentation({"checkout": True}, "nonce", audience, holder_key)
    return holder.sd_jwt_presentation


def read_mandate(mandate, key, audience, nonce):
    return SDJWTVerifier(mandate, lambda *_: JWK(**key), audience, nonce).get_verified_payload()


COMMANDS = {command.__name__: command for command in (sign, verify, make_mandate, read_mandate)}
print(json.dumps(COMMANDS[sys.argv[1]](**json.loads(sys.argv[2]))))
