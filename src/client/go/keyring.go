package ucp

import (
	"context"
	"errors"
	"slices"
	"time"
)

const (
	// A key that the store withdraws is trusted for no longer than this.
	keysLifetime = 5 * time.Minute
	// Anybody can post a webhook with an unknown key, and each would otherwise cost the store a request.
	webhookRefresh = 10 * time.Second
)

// keyring holds the store's published keys, and fetches them again when they may have changed.
type keyring struct {
	fetch func(context.Context) (*BusinessProfile, error)
	// turn is a lock that a context can give up on. It is held through a fetch, so checks that come together share one.
	turn              chan struct{}
	keys              []PublicKey
	fetchedAt         time.Time
	askedForWebhookAt time.Time
}

func newKeyring(first *BusinessProfile, fetch func(context.Context) (*BusinessProfile, error)) *keyring {
	return &keyring{fetch: fetch, turn: make(chan struct{}, 1), keys: publishedKeys(first), fetchedAt: time.Now()}
}

func publishedKeys(profile *BusinessProfile) []PublicKey {
	keys := profile.Keys
	if keys == nil {
		keys = profile.SigningKeys
	}
	return slices.DeleteFunc(slices.Clone(keys), func(key PublicKey) bool { return !key.verifies() })
}

// current returns the keys, after fetching them again if outdated says so.
func (r *keyring) current(ctx context.Context, outdated func() bool) ([]PublicKey, time.Time, error) {
	select {
	case r.turn <- struct{}{}:
		defer func() { <-r.turn }()
	case <-ctx.Done():
		return nil, time.Time{}, ended(ctx)
	}
	if outdated() {
		profile, err := r.fetch(ctx)
		if err != nil {
			return nil, time.Time{}, err
		}
		r.keys, r.fetchedAt = publishedKeys(profile), time.Now()
	}
	return r.keys, r.fetchedAt, nil
}

// verify runs check, and once more if fresh keys may cure its failure.
func (r *keyring) verify(ctx context.Context, forWebhook bool, check func([]PublicKey) error) error {
	keys, used, err := r.current(ctx, func() bool { return time.Since(r.fetchedAt) > keysLifetime })
	if err != nil {
		return err
	}
	err = check(keys)
	failure, ok := errors.AsType[*VerificationError](err)
	if !ok || (failure.Code != CodeKeyNotFound && failure.Code != CodeMerchantAuthorizationInvalid) {
		return err
	}
	keys, _, err = r.current(ctx, func() bool {
		if r.fetchedAt != used || (forWebhook && time.Since(r.askedForWebhookAt) < webhookRefresh) {
			return false
		}
		if forWebhook {
			r.askedForWebhookAt = time.Now()
		}
		return true
	})
	if err != nil {
		return err
	}
	return check(keys)
}
