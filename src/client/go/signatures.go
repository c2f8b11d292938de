package ucp

import (
	"bytes"
	"crypto"
	"crypto/ecdsa"
	"crypto/ed25519"
	"crypto/elliptic"
	"fmt"
	"io"
	"net/http"
	"net/url"
	"slices"
	"time"

	"github.com/yaronf/httpsign"
)

const (
	maxSignatures   = 8
	clockSkew       = 5 * time.Minute
	maxSignatureAge = 24 * time.Hour
)

var (
	bodyFields   = []string{"content-digest", "content-type"}
	digestScheme = []string{httpsign.DigestSha256}
)

func isSigned(header http.Header) bool {
	return header.Get("Signature-Input") != "" || header.Get("Signature") != ""
}

func readerOf(body []byte) *io.ReadCloser {
	return new(io.NopCloser(bytes.NewReader(body)))
}

// requestFields is what UCP has a request's signature cover, its body aside.
func requestFields(target *url.URL, header http.Header) []string {
	fields := []string{"@method", "@authority", "@path"}
	if target.RawQuery != "" {
		fields = append(fields, "@query")
	}
	for _, name := range []string{"ucp-agent", "idempotency-key", "signature-agent"} {
		if header.Get(name) != "" {
			fields = append(fields, name)
		}
	}
	return fields
}

func signRequest(outgoing *http.Request, body []byte, key *SigningKey) error {
	fields := requestFields(outgoing.URL, outgoing.Header)
	if len(body) > 0 {
		digest, err := httpsign.GenerateContentDigestHeader(readerOf(body), digestScheme)
		if err != nil {
			return err
		}
		outgoing.Header.Set("Content-Digest", digest)
		fields = append(fields, bodyFields...)
	}
	signer, err := signerFor(key, httpsign.Headers(fields...))
	if err != nil {
		return err
	}
	input, signature, err := httpsign.SignRequest("sig1", *signer, outgoing)
	if err != nil {
		return fmt.Errorf("ucp: the request cannot be signed: %w", err)
	}
	outgoing.Header.Set("Signature-Input", input)
	outgoing.Header.Set("Signature", signature)
	return nil
}

func signerFor(key *SigningKey, fields httpsign.Fields) (*httpsign.Signer, error) {
	config := httpsign.NewSignConfig().SetKeyID(key.public.Kid).SignAlg(false)
	switch private := key.private().(type) {
	case ed25519.PrivateKey:
		return httpsign.NewEd25519Signer(private, config, fields)
	case *ecdsa.PrivateKey:
		if private.Curve == elliptic.P384() {
			return httpsign.NewP384Signer(*private, config, fields)
		}
		return httpsign.NewP256Signer(*private, config, fields)
	}
	return nil, errBadKey
}

func verifierFor(public crypto.PublicKey, dated bool, fields httpsign.Fields) (*httpsign.Verifier, error) {
	config := httpsign.NewVerifyConfig().SetVerifyCreated(dated).SetNotNewerThan(clockSkew).SetNotOlderThan(maxSignatureAge)
	switch key := public.(type) {
	case ed25519.PublicKey:
		return httpsign.NewEd25519Verifier(key, config, fields)
	case *ecdsa.PublicKey:
		if key.Curve == elliptic.P384() {
			return httpsign.NewP384Verifier(*key, config, fields)
		}
		return httpsign.NewP256Verifier(*key, config, fields)
	}
	return nil, errBadKey
}

// signed is a request or a response that should carry the store's signature.
type signed struct {
	head   *httpsign.MessageConfig
	header http.Header
	body   []byte
	fields []string
}

func (r *reply) verify(keys []PublicKey) error {
	head := httpsign.NewMessageConfig().WithStatusCode(r.status)
	return signed{head, r.header, r.body, []string{"@status"}}.verify(keys)
}

// verify passes when some signature covers all that it must, and is by one of the keys.
func (m signed) verify(keys []PublicKey) error {
	needed := []string{"Signature-Input", "Signature"}
	if len(m.body) > 0 {
		needed, m.fields = append(needed, "Content-Digest"), slices.Concat(m.fields, bodyFields)
	}
	for _, name := range needed {
		if m.header.Get(name) == "" {
			return &VerificationError{CodeSignatureMissing, "A signed message needs the " + name + " header."}
		}
	}
	// Checked for an empty body too, or the body could be cut from a signed message.
	if digest := m.header.Values("Content-Digest"); len(digest) > 0 {
		if httpsign.ValidateContentDigestHeader(digest, readerOf(m.body), digestScheme) != nil {
			return &VerificationError{CodeDigestMismatch, "Content-Digest is not the SHA-256 of the body."}
		}
	}
	failure := &VerificationError{CodeSignatureInvalid, "The signatures cannot be read, or are too many."}
	labels, err := httpsign.ResponseSignatureNames(m.headersAlone(), false)
	if err != nil || len(labels) > maxSignatures {
		return failure
	}
	for _, label := range labels {
		next := m.verifyOne(label, keys)
		if next == nil {
			return nil
		}
		// An unknown key outranks the other failures, because a fresh profile may cure it.
		if failure.Code != CodeKeyNotFound {
			failure = next
		}
	}
	return failure
}

// headersAlone is for reading labels and parameters, which are the same in a request and a response.
func (m signed) headersAlone() *http.Response {
	return &http.Response{StatusCode: http.StatusOK, Header: m.header}
}

func (m signed) verifyOne(label string, keys []PublicKey) *VerificationError {
	invalid := func(reason any) *VerificationError {
		return &VerificationError{CodeSignatureInvalid, fmt.Sprintf("Signature %.64q was refused: %v.", label, reason)}
	}
	details, err := httpsign.ResponseDetails(label, m.headersAlone())
	if err != nil || details.KeyID == nil {
		return invalid("it has no keyid that can be read")
	}
	at := slices.IndexFunc(keys, func(key PublicKey) bool { return key.Kid == *details.KeyID })
	if at < 0 {
		return &VerificationError{CodeKeyNotFound, "The store's profile has no key whose kid is the signature's keyid."}
	}
	public, known := keys[at].material()
	if !known {
		return &VerificationError{CodeAlgorithmUnsupported, "The store's key is not a P-256, P-384 or Ed25519 key."}
	}
	verifier, err := verifierFor(public, details.Created != nil, httpsign.Headers(m.fields...))
	if err != nil {
		return invalid(err)
	}
	message, err := httpsign.NewMessage(m.head.WithHeaders(m.header).WithBody(readerOf(m.body)))
	if err != nil {
		return invalid(err)
	}
	if _, err := message.Verify(label, *verifier); err != nil {
		return invalid(err)
	}
	return nil
}
