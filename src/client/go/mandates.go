package ucp

import (
	"context"
	"crypto/rand"
	"crypto/sha256"
	"encoding/base64"
	"encoding/json"
	"errors"
	"strings"
	"time"

	"github.com/gowebpki/jcs"
	"github.com/lestrrat-go/jwx/v3/jws"
)

// The codes of a checkout whose AP2 signature does not hold.
const (
	CodeMerchantAuthorizationMissing = "merchant_authorization_missing"
	CodeMerchantAuthorizationInvalid = "merchant_authorization_invalid"
)

const ap2Capability = "dev.ucp.common.payment.ap2_mandate"

type mandateTerms struct {
	issuer, holder *SigningKey
	lifetime       time.Duration
}

// A MandateOption changes how [Store.CreateMandate] signs.
type MandateOption func(*mandateTerms)

// WithIssuerKey signs the mandate with another key of your profile than the connection's.
func WithIssuerKey(key *SigningKey) MandateOption {
	return func(terms *mandateTerms) { terms.issuer = key }
}

// WithHolderKey signs the key binding with another key than the issuer's.
func WithHolderKey(key *SigningKey) MandateOption {
	return func(terms *mandateTerms) { terms.holder = key }
}

// WithLifetime says how long the mandate lasts. The default is 15 minutes.
func WithLifetime(lifetime time.Duration) MandateOption {
	return func(terms *mandateTerms) { terms.lifetime = lifetime }
}

// VerifyCheckout returns a [*VerificationError] unless the store signed the JSON that the checkout was read from.
// A checkout that a call returns under AP2 has passed this already.
func (s *Store) VerifyCheckout(ctx context.Context, checkout *Checkout) error {
	_, err := s.verifiedCheckoutJWT(ctx, checkout.RawJSON())
	return err
}

// CreateMandate returns the value for AP2.CheckoutMandate: an SD-JWT with key binding (RFC 9901). It says that the
// buyer agreed to this checkout as the store sent it, so ask them first.
func (s *Store) CreateMandate(ctx context.Context, checkout *Checkout, options ...MandateOption) (string, error) {
	terms := mandateTerms{issuer: s.settings.signingKey, lifetime: 15 * time.Minute}
	for _, option := range options {
		option(&terms)
	}
	if terms.issuer == nil {
		return "", errors.New("ucp: a mandate needs a key: pass WithSigningKey to Connect, or WithIssuerKey here")
	}
	if terms.holder == nil {
		terms.holder = terms.issuer
	}
	checkoutJWT, err := s.verifiedCheckoutJWT(ctx, checkout.RawJSON())
	if err != nil {
		return "", err
	}
	holder, err := asObject(terms.holder.public)
	if err != nil {
		return "", err
	}
	now := time.Now()
	// The checkout is there twice: as UCP asks for it, and as AP2 does.
	issued, err := signJWT(terms.issuer, object{"typ": "dc+sd-jwt", "kid": terms.issuer.public.Kid}, object{
		"vct":           "mandate.checkout.1",
		"iss":           s.profileURL,
		"iat":           now.Unix(),
		"exp":           now.Add(terms.lifetime).Unix(),
		"cnf":           object{"jwk": only(holder, "kty", "crv", "x", "y")},
		"_sd_alg":       "sha-256",
		"checkout":      json.RawMessage(checkout.RawJSON()),
		"checkout_jwt":  checkoutJWT,
		"checkout_hash": encodedHash(checkoutJWT),
	})
	if err != nil {
		return "", err
	}
	issued += "~"
	binding, err := signJWT(terms.holder, object{"typ": "kb+jwt"}, object{
		"iat":     now.Unix(),
		"aud":     s.endpoint.Scheme + "://" + s.endpoint.Host,
		"nonce":   rand.Text(),
		"sd_hash": encodedHash(issued),
	})
	if err != nil {
		return "", err
	}
	return issued + binding, nil
}

// verifiedCheckoutJWT returns the store's authorization with its payload put back: the checkout less ap2, in
// RFC 8785's canonical form.
func (s *Store) verifiedCheckoutJWT(ctx context.Context, text []byte) (string, error) {
	checkout, err := parseObject(text)
	authorization, found := objectIn(checkout["ap2"])["merchant_authorization"].(string)
	if err != nil || !found {
		return "", &VerificationError{
			CodeMerchantAuthorizationMissing,
			"The checkout has no ap2.merchant_authorization. Use it as the store sent it.",
		}
	}
	notTheStores := &VerificationError{
		CodeMerchantAuthorizationInvalid,
		"The store did not sign this checkout as it stands. Get the checkout again and use it unchanged.",
	}
	terms, err := json.Marshal(without(checkout, "ap2"))
	if err == nil {
		terms, err = jcs.Transform(terms)
	}
	header, signature, detached := strings.Cut(authorization, "..")
	if err != nil || !detached {
		return "", notTheStores
	}
	token := header + "." + base64.RawURLEncoding.EncodeToString(terms) + "." + signature
	return token, s.keys.verify(ctx, false, func(keys []PublicKey) error {
		if !isSignedByAny(token, keys) {
			return notTheStores
		}
		return nil
	})
}

// isSignedByAny checks against the key that the token's kid names or, with no kid, against each.
func isSignedByAny(token string, keys []PublicKey) bool {
	parsed, err := jws.Parse([]byte(token), jws.WithCompact())
	if err != nil || len(parsed.Signatures()) != 1 {
		return false
	}
	kid, named := parsed.Signatures()[0].ProtectedHeaders().KeyID()
	for _, key := range keys {
		public, known := key.material()
		if !known || (named && key.Kid != kid) {
			continue
		}
		algorithm, _ := algorithmOf(public)
		if _, err := jws.Verify([]byte(token), jws.WithCompact(), jws.WithKey(algorithm, public)); err == nil {
			return true
		}
	}
	return false
}

func signJWT(key *SigningKey, header, claims object) (string, error) {
	payload, err := json.Marshal(claims)
	if err != nil {
		return "", err
	}
	protected := jws.NewHeaders()
	for name, value := range header {
		if err := protected.Set(name, value); err != nil {
			return "", err
		}
	}
	algorithm, _ := algorithmOf(key.private().Public())
	token, err := jws.Sign(payload, jws.WithKey(algorithm, key.private(), jws.WithProtectedHeaders(protected)))
	return string(token), err
}

func encodedHash(text string) string {
	digest := sha256.Sum256([]byte(text))
	return base64.RawURLEncoding.EncodeToString(digest[:])
}
