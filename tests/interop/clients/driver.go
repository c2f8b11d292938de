// The Go client behind the protocol in tests/client/scenarios/README.md.
package main

import (
	"context"
	"encoding/json"
	"errors"
	"iter"
	"log"
	"net/http/httptest"
	"os"
	"strings"
	"time"

	"tillhouse/ucp"
)

type command struct {
	Do, URL, Profile, Operation, ID, Text string

	APIKey         string          `json:"api_key"`
	AccessToken    string          `json:"access_token"`
	SigningKey     json.RawMessage `json:"signing_key"`
	TimeoutMS      int             `json:"timeout_ms"`
	IdempotencyKey string          `json:"idempotency_key"`
	Retries        *int
	Body           json.RawMessage
	Headers        map[string]string
}

type object = map[string]any

var (
	ctx   = context.Background()
	store *ucp.Store
)

func must[T any](value T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return value
}

func bodyOf[T any](c command) (body T) {
	must(0, json.Unmarshal(c.Body, &body))
	return body
}

func collect[T any](items iter.Seq2[T, error], pick func(T) any) (list []any, _ error) {
	for item, err := range items {
		if err != nil {
			return nil, err
		}
		list = append(list, pick(item))
	}
	return list, nil
}

func connect(c command) (err error) {
	options := []ucp.Option{ucp.WithAPIKey(c.APIKey), ucp.WithAccessToken(c.AccessToken)}
	if c.SigningKey != nil {
		options = append(options, ucp.WithSigningKey(must(ucp.ParseSigningKey(c.SigningKey))))
	}
	if c.Retries != nil {
		options = append(options, ucp.WithRetries(*c.Retries))
	}
	if c.TimeoutMS > 0 {
		options = append(options, ucp.WithTimeout(time.Duration(c.TimeoutMS)*time.Millisecond))
	}
	store, err = ucp.Connect(ctx, c.URL, c.Profile, options...)
	return err
}

func perform(c command) (any, error) {
	key := ucp.WithIdempotencyKey(c.IdempotencyKey)
	switch strings.TrimSpace(c.Do + " " + c.Operation) {
	case "connect":
		return nil, connect(c)
	case "call create_checkout":
		return store.CreateCheckout(ctx, bodyOf[ucp.CheckoutCreateRequest](c), key)
	case "call get_checkout":
		return store.GetCheckout(ctx, c.ID, key)
	case "call complete_checkout":
		return store.CompleteCheckout(ctx, c.ID, bodyOf[ucp.CheckoutCompleteRequest](c), key)
	case "search_all":
		return collect(store.SearchCatalogIter(ctx, bodyOf[ucp.SearchRequest](c)), func(p ucp.Product) any { return p.ID })
	case "watch_order":
		return collect(store.WatchOrder(ctx, c.ID), func(order *ucp.Order) any { return order })
	case "amend_checkout":
		return store.AmendCheckout(ctx, c.ID, bodyOf[ucp.CheckoutChanges](c))
	case "create_mandate":
		return store.CreateMandate(ctx, must(store.GetCheckout(ctx, c.ID)))
	case "verify_webhook":
		posted := httptest.NewRequest("POST", c.URL, strings.NewReader(c.Text))
		for name, value := range c.Headers {
			posted.Header.Set(name, value)
		}
		webhook, err := store.VerifyWebhook(posted)
		if err != nil {
			return nil, err
		}
		return object{"id": webhook.ID, "order": webhook.Order}, nil
	}
	return nil, errors.New("the driver has no " + c.Do + " " + c.Operation)
}

func answer(result any, err error) object {
	if e, ok := errors.AsType[*ucp.NoResourceError](err); ok {
		return object{"error": object{"kind": "no_resource", "code": e.Code}}
	}
	if e, ok := errors.AsType[*ucp.VerificationError](err); ok {
		return object{"error": object{"kind": "verification", "code": e.Code}}
	}
	if e, ok := errors.AsType[*ucp.StoreError](err); ok {
		return object{"error": object{
			"kind": "store", "code": e.Code, "status": e.Status,
			"retry_after": e.RetryAfter.Seconds(), "idempotency_key": e.IdempotencyKey,
		}}
	}
	return object{"ok": must(result, err)}
}

func main() {
	commands, answers := json.NewDecoder(os.Stdin), json.NewEncoder(os.Stdout)
	for commands.More() {
		var c command
		if err := commands.Decode(&c); err != nil {
			log.Fatal(err)
		}
		must(0, answers.Encode(answer(perform(c))))
	}
}
