package ucp

import (
	"bytes"
	"cmp"
	"context"
	"crypto/rand"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"maps"
	"net/http"
	"net/url"
	"strings"
)

// maxReplyBytes keeps a faulty store from filling the memory.
const maxReplyBytes = 64 << 20

// request is one operation with its input. path is already escaped.
type request struct {
	method string
	path   string
	query  any
	body   any
	header http.Header
}

type reply struct {
	status int
	header http.Header
	body   []byte
}

func call[T any](ctx context.Context, s *Store, r request, options []CallOption) (*T, error) {
	got, err := s.do(ctx, r, s.settings.with(options))
	if err != nil {
		return nil, err
	}
	return decode[T](got.status, got.body)
}

func decode[T any](status int, body []byte) (*T, error) {
	var value T
	if err := json.Unmarshal(body, &value); err != nil {
		failure := unexpectedReply(status, "The store's reply is not a %T.", value)
		failure.Err = err
		return nil, failure
	}
	return &value, nil
}

// do makes one call with its retries, which all have the same key and the same bytes.
func (s *Store) do(ctx context.Context, r request, with settings) (*reply, error) {
	var body []byte
	if r.body != nil {
		var err error
		if body, err = json.Marshal(r.body); err != nil {
			return nil, fmt.Errorf("ucp: the request cannot be written as JSON: %w", err)
		}
	}
	// UCP's signatures want a key on every POST and PUT, whether or not it has an effect.
	key := ""
	if r.method != http.MethodGet {
		key = cmp.Or(with.idempotencyKey, rand.Text())
	}
	got, err := retrying(ctx, with, func(ctx context.Context) (*reply, error) {
		outgoing, err := s.prepare(ctx, r, body, key, with)
		if err != nil {
			return nil, err
		}
		got, err := exchange(outgoing, with)
		if err != nil {
			return nil, err
		}
		if isSigned(got.header) || (with.signedCompletion && strings.HasSuffix(r.path, "/complete")) {
			if err := s.keys.verify(ctx, false, got.verify); err != nil {
				return nil, err
			}
		}
		return got, s.check(ctx, got.status, got.body)
	})
	if failure, ok := errors.AsType[*StoreError](err); ok {
		failure.IdempotencyKey = key
	}
	return got, err
}

// check passes a reply or an event that holds a resource, with the store's AP2 signature if it needs one.
func (s *Store) check(ctx context.Context, status int, body []byte) error {
	var outline struct {
		UCP *struct {
			Status       ReplyStatus                `json:"status"`
			Capabilities map[string]json.RawMessage `json:"capabilities"`
		} `json:"ucp"`
		Status any              `json:"status"`
		AP2    Ap2Authorization `json:"ap2"`
	}
	if json.Unmarshal(body, &outline) != nil || outline.UCP == nil {
		return unexpectedReply(status, "The store's reply has no ucp member that can be read.")
	}
	if outline.UCP.Status == ReplyStatusError {
		refused, err := decode[ErrorResponse](status, body)
		if err != nil {
			return err
		}
		return &NoResourceError{Code: firstError(refused.Messages).Code, Reply: *refused}
	}
	negotiated := outline.Status != nil && outline.UCP.Capabilities[ap2Capability] != nil
	if negotiated || outline.AP2.MerchantAuthorization != "" {
		_, err := s.verifiedCheckoutJWT(ctx, body)
		return err
	}
	return nil
}

// prepare writes one attempt, with a fresh signature.
func (s *Store) prepare(ctx context.Context, r request, body []byte, key string, with settings) (*http.Request, error) {
	// Such an id would name another route.
	for segment := range strings.SplitSeq(r.path[1:], "/") {
		if segment == "" || segment == "." || segment == ".." {
			return nil, fmt.Errorf("ucp: %q is not an id, in %s", segment, r.path)
		}
	}
	query, err := queryString(r.query)
	if err != nil {
		return nil, err
	}
	target := strings.TrimSuffix(s.endpoint.String(), "/") + r.path + query
	outgoing, err := http.NewRequestWithContext(ctx, r.method, target, bytes.NewReader(body))
	if err != nil {
		return nil, err
	}
	// With GetBody, net/http repeats a keyed request by itself, outside the count of retries.
	outgoing.GetBody = nil
	header := outgoing.Header
	header.Set("Accept", "application/json")
	header.Set("Request-Id", rand.Text())
	maps.Copy(header, with.header)
	maps.Copy(header, r.header)
	header.Set("UCP-Agent", s.agent)
	if key != "" {
		header.Set("Idempotency-Key", key)
	}
	if len(body) > 0 {
		header.Set("Content-Type", "application/json")
	}
	if with.apiKey != "" {
		header.Set("X-API-Key", strings.TrimSpace(with.apiKey))
	}
	if with.accessToken != "" {
		header.Set("Authorization", "Bearer "+strings.TrimSpace(with.accessToken))
	}
	if with.signingKey == nil {
		return outgoing, nil
	}
	return outgoing, signRequest(outgoing, body, with.signingKey)
}

// queryString writes the fields of an operation's Params under their JSON names.
func queryString(params any) (string, error) {
	fields, err := asObject(params)
	if err != nil || len(fields) == 0 {
		return "", err
	}
	values := url.Values{}
	for name, value := range fields {
		list, many := value.([]any)
		if !many {
			list = []any{value}
		}
		for _, each := range list {
			values.Add(name, fmt.Sprint(each))
		}
	}
	return "?" + values.Encode(), nil
}

// send returns a 2xx response, whose body the caller must close.
func send(outgoing *http.Request, with settings) (*http.Response, error) {
	outgoing.Header.Set("User-Agent", cmp.Or(outgoing.Header.Get("User-Agent"), userAgent))
	client := *with.client
	// A redirect would carry credentials elsewhere, and void a signature.
	client.CheckRedirect = func(*http.Request, []*http.Request) error { return http.ErrUseLastResponse }
	response, err := client.Do(outgoing)
	if err != nil {
		return nil, lostConnection(err)
	}
	if response.StatusCode < 300 {
		return response, nil
	}
	body, err := readBody(response)
	if err != nil {
		return nil, err
	}
	if response.StatusCode < 400 {
		return nil, unexpectedReply(response.StatusCode, "%s redirects. Connect to the store's own origin.", outgoing.URL)
	}
	return nil, refusal(response.StatusCode, response.Header, body)
}

func exchange(outgoing *http.Request, with settings) (*reply, error) {
	response, err := send(outgoing, with)
	if err != nil {
		return nil, err
	}
	body, err := readBody(response)
	if err != nil {
		return nil, err
	}
	return &reply{response.StatusCode, response.Header, body}, nil
}

func readBody(response *http.Response) ([]byte, error) {
	defer response.Body.Close()
	body, err := io.ReadAll(io.LimitReader(response.Body, maxReplyBytes+1))
	if err != nil {
		return nil, lostConnection(err)
	}
	if len(body) > maxReplyBytes {
		return nil, unexpectedReply(response.StatusCode, "The store's reply is larger than %d MiB.", maxReplyBytes>>20)
	}
	return body, nil
}
