package ucp

import (
	"cmp"
	"encoding/json"
	"fmt"
	"io"
	"net/http"
	"strconv"
	"time"

	"github.com/yaronf/httpsign"
)

// Anybody can post to a webhook's URL, so no more than this is read.
const maxWebhookBytes = 8 << 20

// OrderWebhook is news of an order.
type OrderWebhook struct {
	// ID is the same for every delivery of one event.
	ID         string
	OccurredAt time.Time
	Order      *Order
}

// VerifyWebhook reads an order webhook, and returns a [*VerificationError] unless this store signed it. The signature
// covers the host and the path: behind a proxy that changes them, first set r.Host and r.URL to the public ones.
func (s *Store) VerifyWebhook(r *http.Request) (*OrderWebhook, error) {
	body, err := io.ReadAll(http.MaxBytesReader(nil, cmp.Or[io.ReadCloser](r.Body, http.NoBody), maxWebhookBytes))
	if err != nil {
		return nil, fmt.Errorf("ucp: the webhook cannot be read: %w", err)
	}
	target := *r.URL
	target.Path = cmp.Or(target.Path, "/")
	head := httpsign.NewMessageConfig().WithMethod(r.Method).WithURL(&target).WithAuthority(cmp.Or(r.Host, target.Host))
	message := signed{head, r.Header, body, requestFields(&target, r.Header)}
	if err := s.keys.verify(r.Context(), true, message.verify); err != nil {
		return nil, err
	}

	var order Order
	id := r.Header.Get("Webhook-Id")
	occurred, err := strconv.ParseInt(r.Header.Get("Webhook-Timestamp"), 10, 64)
	if err != nil || id == "" || json.Unmarshal(body, &order) != nil || order.ID == "" {
		return nil, &VerificationError{CodeInvalidRequest, "A webhook needs Webhook-Id, Webhook-Timestamp and an order."}
	}
	return &OrderWebhook{id, time.Unix(occurred, 0), &order}, nil
}
