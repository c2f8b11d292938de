package ucp

import (
	"crypto"
	"crypto/ecdsa"
	"crypto/ed25519"
	"crypto/elliptic"
	"encoding/base64"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"slices"

	"github.com/lestrrat-go/jwx/v3/jwa"
	"github.com/lestrrat-go/jwx/v3/jwk"
)

// SigningKey is a private P-256, P-384 or Ed25519 key. Printing it shows only its id.
type SigningKey struct {
	public PublicKey
	// A function, so that no verb of fmt can reach the key.
	private func() crypto.Signer
}

// No error quotes its input, since a parser's would show a part of the key.
var errBadKey = errors.New("ucp: the key must be a private P-256, P-384 or Ed25519 key")

// LoadSigningKey reads a file with a private JWK, such as the one that `tillhouse agent init` writes.
func LoadSigningKey(path string) (*SigningKey, error) {
	text, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	return ParseSigningKey(text)
}

// ParseSigningKey reads a private JWK. One with no kid is known by its RFC 7638 thumbprint.
func ParseSigningKey(text []byte) (*SigningKey, error) {
	parsed, err := jwk.ParseKey(text)
	var raw any
	if err != nil || jwk.Export(parsed, &raw) != nil {
		return nil, fmt.Errorf("%w, written as a JWK", errBadKey)
	}
	private, ok := raw.(crypto.Signer)
	if !ok {
		return nil, fmt.Errorf("%w, not the published half", errBadKey)
	}
	kid, _ := parsed.KeyID()
	return NewSigningKey(kid, private)
}

// NewSigningKey takes an *ecdsa.PrivateKey or an ed25519.PrivateKey. An empty kid stands for its RFC 7638 thumbprint.
func NewSigningKey(kid string, private crypto.Signer) (*SigningKey, error) {
	switch private.(type) {
	case *ecdsa.PrivateKey, ed25519.PrivateKey:
	default:
		return nil, errBadKey
	}
	half, err := jwk.Import(private.Public())
	if _, known := algorithmOf(private.Public()); err != nil || !known {
		return nil, errBadKey
	}
	if kid == "" {
		thumbprint, err := half.Thumbprint(crypto.SHA256)
		if err != nil {
			return nil, err
		}
		kid = base64.RawURLEncoding.EncodeToString(thumbprint)
	}
	text, err := json.Marshal(half)
	if err != nil {
		return nil, err
	}
	key := &SigningKey{public: PublicKey{Kid: kid, Use: "sig"}, private: func() crypto.Signer { return private }}
	return key, json.Unmarshal(text, &key.public)
}

// Public returns the half that belongs in your profile's keys.
func (k *SigningKey) Public() PublicKey { return k.public }

func (k *SigningKey) String() string { return fmt.Sprintf("SigningKey(%s)", k.public.Kid) }

// algorithmOf lets the key decide the algorithm, and never the message.
func algorithmOf(public crypto.PublicKey) (jwa.SignatureAlgorithm, bool) {
	if key, ok := public.(*ecdsa.PublicKey); ok {
		if key.Curve == elliptic.P384() {
			return jwa.ES384(), true
		}
		return jwa.ES256(), key.Curve == elliptic.P256()
	}
	_, ok := public.(ed25519.PublicKey)
	return jwa.EdDSA(), ok
}

// verifies leaves out keys meant for encryption, or for other operations (RFC 7517, 4.2 and 4.3).
func (k PublicKey) verifies() bool {
	return k.Use != "enc" && (k.KeyOps == nil || slices.Contains(k.KeyOps, "verify"))
}

// material returns false for a key of a kind that this client cannot check.
func (k PublicKey) material() (crypto.PublicKey, bool) {
	text, err := json.Marshal(PublicKey{Kid: k.Kid, Kty: k.Kty, Crv: k.Crv, X: k.X, Y: k.Y})
	if err != nil {
		return nil, false
	}
	var raw any
	if parsed, err := jwk.ParseKey(text); err != nil || jwk.Export(parsed, &raw) != nil {
		return nil, false
	}
	_, known := algorithmOf(raw)
	return raw, known
}
