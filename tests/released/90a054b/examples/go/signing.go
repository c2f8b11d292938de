package main

import (
	"crypto/ecdsa"
	"crypto/x509"
	"encoding/pem"
	"fmt"
	"net/http"
	"os"

	"github.com/yaronf/httpsign"
)

// signingClient signs each request by RFC 9421, with a P-256 key whose public half is in the agent's profile.
type signingClient struct {
	keyID string
	key   *ecdsa.PrivateKey
}

func newSigningClient(keyID, path string) (*signingClient, error) {
	text, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	if block, _ := pem.Decode(text); block != nil {
		parsed, _ := x509.ParsePKCS8PrivateKey(block.Bytes)
		if key, ok := parsed.(*ecdsa.PrivateKey); ok {
			return &signingClient{keyID, key}, nil
		}
	}
	return nil, fmt.Errorf("%s is not a P-256 private key in PKCS #8 PEM", path)
}

func (c *signingClient) Do(request *http.Request) (*http.Response, error) {
	covered := httpsign.Headers("@method", "@authority", "@path")
	if request.URL.RawQuery != "" {
		covered.AddHeader("@query")
	}
	covered.AddHeaderOptional("ucp-agent").AddHeaderOptional("idempotency-key")
	if request.ContentLength > 0 {
		covered.AddHeaders("content-digest", "content-type")
	}
	signer, err := httpsign.NewP256Signer(*c.key, httpsign.NewSignConfig().SetKeyID(c.keyID).SignAlg(false), covered)
	if err != nil {
		return nil, err
	}
	// The library adds Content-Digest when the signature covers it.
	config := httpsign.NewClientConfig().SetSignatureName("sig1").SetSigner(signer)
	return httpsign.NewDefaultClient(config).Do(request)
}
