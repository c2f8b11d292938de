// The keys, messages and signatures are those of RFC 9421, appendix B: each one whose algorithm UCP uses, bar B.3.
import { expect, test } from "vitest";
import { thumbprintOf } from "../../src/protocol/keys.ts";
import { verifyHead } from "../../src/protocol/signatures.ts";

const NOW = 1618884473_000;
const p256 = {
  kid: "test-key-ecc-p256",
  kty: "EC",
  crv: "P-256",
  x: "qIVYZVLCrPZHGHjP17CTW0_-D9Lfw0EkjqF7xB4FivA",
  y: "Mc4nN9LTDOBhfoUeg8Ye9WedFRhnZXZJA12Qp0zZ6F0",
};
const ed25519 = {
  kid: "test-key-ed25519",
  kty: "OKP",
  crv: "Ed25519",
  x: "JrQLj5P_89iXES9-vFgrIy29clF9CC_oPPsw3c5D0bs",
};
const verify = (message) => verifyHead(message, [], [p256, ed25519], NOW);

test("B.2.4: a response signed with P-256 verifies, and fails under another status", async () => {
  const headers = new Headers({
    "Content-Type": "application/json",
    "Content-Digest":
      "sha-512=:mEWXIS7MaLRuGgxOBdODa3xqM1XdEvxoYhvlCFJ41QJgJc4GTsPp29l5oGX69wWdXymyU0rjJuahq4l5aGgfLQ==:",
    "Content-Length": "23",
    "Signature-Input":
      'sig-b24=("@status" "content-type" "content-digest" "content-length");created=1618884473;keyid="test-key-ecc-p256"',
    Signature: "sig-b24=:wNmSUAhwb5LxtOtOpNa6W5xj067m5hFrj0XQ4fvpaCLx0NKocgPquLgyahnzDnDAUy5eCdlYUEkLIj+32oiasw==:",
  });
  await expect(verify({ status: 200, headers })).resolves.toBeUndefined();
  await expect(verify({ status: 201, headers })).rejects.toMatchObject({ code: "signature_invalid" });
});

test("B.2.6: a request signed with Ed25519 verifies, and fails under another method", async () => {
  const url = new URL("https://example.com/foo?param=Value&Pet=dog");
  const headers = new Headers({
    Date: "Tue, 20 Apr 2021 02:07:55 GMT",
    "Content-Type": "application/json",
    "Content-Length": "18",
    "Signature-Input":
      'sig-b26=("date" "@method" "@path" "@authority" "content-type" "content-length");created=1618884473;keyid="test-key-ed25519"',
    Signature: "sig-b26=:wqcAqbmYJ2ji2glfAMaRy4gruYYnx2nEFN2HN6jrnDnQCK1u02Gb04v9EDgwUPiu4A0w6vuQv5lIp5WPpBKRCw==:",
  });
  await expect(verify({ method: "POST", url, headers })).resolves.toBeUndefined();
  await expect(verify({ method: "PUT", url, headers })).rejects.toMatchObject({ code: "signature_invalid" });
});

test.each([
  ["as signed", true, {}],
  ["with a query parameter added", true, { url: "https://example.org/demo?name1=Value1&Name2=value2&param=added" }],
  ["with its Accept lines joined", true, { accept: ["application/json, */*"] }],
  ["with another method and host", false, { method: "POST", url: "https://example.com/demo" }],
  ["with its Accept lines swapped", false, { accept: ["*/*", "application/json"] }],
])("B.4: the request %s verifies: %s", async (_name, valid, change) => {
  const { method = "GET", url = "https://example.org/demo?name1=Value1&Name2=value2" } = change;
  const headers = new Headers([
    ...(change.accept ?? ["application/json", "*/*"]).map((value) => ["Accept", value]),
    [
      "Signature-Input",
      'transform=("@method" "@path" "@authority" "accept");created=1618884473;keyid="test-key-ed25519"',
    ],
    [
      "Signature",
      "transform=:ZT1kooQsEHpZ0I1IjCqtQppOmIqlJPeo7DHR3SoMn0s5JZ1eRGS0A+vyYP9t/LXlh5QMFFQ6cpLt2m0pmj3NDA==:",
    ],
  ]);
  const outcome = await verify({ method, url: new URL(url), headers }).catch(({ code }) => code);
  expect(outcome).toBe(valid ? undefined : "signature_invalid");
});

test("the Ed25519 key has the thumbprint that UCP's signatures page gives it", async () => {
  expect(await thumbprintOf(ed25519)).toBe("poqkLGiymh_W0uP6PZFw-dvez3QJT5SolqXBCW38r0U");
});
