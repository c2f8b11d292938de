// Package ucp is a client for Universal Commerce Protocol stores.
//
// [Connect] returns a [Store], which has a method for each operation. A call is retried under one idempotency key, so
// a lost reply never charges twice. A failure is a [*StoreError], a [*NoResourceError] or a [*VerificationError].
package ucp

import (
	"context"
	"encoding/json"
	"fmt"
	"net/http"
	"net/url"
	"strings"

	"github.com/dunglas/httpsfv"
)

const shoppingService = "dev.ucp.shopping"

// Store is a client for one store. Several goroutines may use it at once.
type Store struct {
	// Profile is the store's profile as it was at [Connect].
	Profile *BusinessProfile

	origin     *url.URL
	endpoint   *url.URL
	profileURL string
	agent      string
	settings   settings
	keys       *keyring
}

// Connect reads the store's profile, and returns a client for the REST endpoint that it names. profileURL is the URL
// of your own platform's profile. ctx bounds the discovery, and has no bearing on later calls.
func Connect(ctx context.Context, storeURL, profileURL string, options ...Option) (*Store, error) {
	origin, ok := webURL(storeURL)
	if !ok {
		return nil, fmt.Errorf("ucp: the store's URL must be an absolute http or https URL, not %q", storeURL)
	}
	dictionary := httpsfv.NewDictionary()
	dictionary.Add("profile", httpsfv.NewItem(profileURL))
	agent, err := httpsfv.Marshal(dictionary)
	if _, ok := webURL(profileURL); !ok || err != nil {
		return nil, fmt.Errorf("ucp: the profile's URL must be an absolute http or https URL in ASCII, not %q", profileURL)
	}

	s := &Store{origin: origin, profileURL: profileURL, agent: agent, settings: defaultSettings()}
	for _, option := range options {
		option(&s.settings)
	}
	if s.Profile, err = s.GetProfile(ctx); err != nil {
		return nil, err
	}
	s.keys = newKeyring(s.Profile, func(ctx context.Context) (*BusinessProfile, error) { return s.GetProfile(ctx) })
	for _, service := range s.Profile.UCP.Services[shoppingService] {
		if service.Transport == TransportREST && service.Endpoint != "" {
			if s.endpoint, err = s.linked(service.Endpoint); err != nil {
				return nil, err
			}
			return s, nil
		}
	}
	return nil, unexpectedReply(0, "The profile of %s lists no REST endpoint for shopping.", origin.Host)
}

// GetProfile fetches the store's profile afresh: the one for [Version], where the store has several.
func (s *Store) GetProfile(ctx context.Context, options ...CallOption) (*BusinessProfile, error) {
	with := s.settings.with(options)
	main, err := readProfile(ctx, s.origin.ResolveReference(&url.URL{Path: "/.well-known/ucp"}), with)
	if err != nil {
		return nil, err
	}
	link := main.UCP.SupportedVersions[Version]
	if main.UCP.Version == Version || link == "" {
		return main, nil
	}
	target, err := s.linked(link)
	if err != nil {
		return nil, err
	}
	leaf, err := readProfile(ctx, target, with)
	if err == nil && len(publishedKeys(leaf)) == 0 {
		leaf.Keys, leaf.SigningKeys = main.Keys, main.SigningKeys
	}
	return leaf, err
}

func readProfile(ctx context.Context, target *url.URL, with settings) (*BusinessProfile, error) {
	got, err := retrying(ctx, with, func(ctx context.Context) (*reply, error) {
		outgoing, err := http.NewRequestWithContext(ctx, http.MethodGet, target.String(), nil)
		if err != nil {
			return nil, err
		}
		outgoing.Header.Set("Accept", "application/json")
		// A cached profile would hide the new key that it is fetched for.
		outgoing.Header.Set("Cache-Control", "no-cache")
		return exchange(outgoing, with)
	})
	if err != nil {
		return nil, err
	}
	var profile BusinessProfile
	if err := json.Unmarshal(got.body, &profile); err != nil || profile.UCP.Version == "" {
		failure := unexpectedReply(got.status, "%s is not a UCP profile.", target)
		failure.Err = err
		return nil, failure
	}
	return &profile, nil
}

// linked keeps a store that was reached over HTTPS from sending credentials on to plain HTTP.
func (s *Store) linked(link string) (*url.URL, error) {
	if target, ok := webURL(link); ok && (target.Scheme == "https" || target.Scheme == s.origin.Scheme) {
		return target, nil
	}
	return nil, unexpectedReply(0, "The profile of %s names %q, which is not an HTTPS URL.", s.origin.Host, link)
}

// webURL writes the host as a signature's @authority has it (RFC 9421, 2.2.3).
func webURL(text string) (*url.URL, bool) {
	parsed, err := url.Parse(text)
	if err != nil {
		return nil, false
	}
	defaultPort, ok := map[string]string{"http": ":80", "https": ":443"}[parsed.Scheme]
	parsed.Host = strings.TrimSuffix(strings.ToLower(parsed.Host), defaultPort)
	return parsed, ok && parsed.Host != ""
}
