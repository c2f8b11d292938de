package ucp

import (
	"net/http"
	"time"
)

type settings struct {
	client           *http.Client
	apiKey           string
	accessToken      string
	signingKey       *SigningKey
	header           http.Header
	timeout          time.Duration
	retries          int
	silence          time.Duration
	signedCompletion bool
	idempotencyKey   string
	lastEventID      *string
}

func defaultSettings() settings {
	return settings{client: http.DefaultClient, timeout: time.Minute, retries: 3, silence: 45 * time.Second}
}

func (s settings) with(options []CallOption) settings {
	for _, option := range options {
		option.apply(&s)
	}
	return s
}

// An Option given to [Connect] holds for every call. Given to one call, it holds for that call.
type Option func(*settings)

// A CallOption is an [Option], or one that makes sense for a single call only.
type CallOption interface{ apply(*settings) }

type oneCallOption func(*settings)

func (o Option) apply(s *settings)        { o(s) }
func (o oneCallOption) apply(s *settings) { o(s) }

// WithAPIKey sends a key that the merchant issued for your profile URL.
func WithAPIKey(key string) Option {
	return func(s *settings) { s.apiKey = key }
}

// WithAccessToken sends an OAuth token: a linked buyer's, or your platform's own.
func WithAccessToken(token string) Option {
	return func(s *settings) { s.accessToken = token }
}

// WithSigningKey signs requests (RFC 9421) and mandates with a key whose public half is in your profile.
func WithSigningKey(key *SigningKey) Option {
	return func(s *settings) { s.signingKey = key }
}

// WithHeader sends a further header.
func WithHeader(name, value string) Option {
	return func(s *settings) {
		header := make(http.Header)
		if s.header != nil {
			header = s.header.Clone()
		}
		header.Set(name, value)
		s.header = header
	}
}

// WithHTTPClient sends requests through client. Whatever its policy, no redirect is followed.
func WithHTTPClient(client *http.Client) Option {
	return func(s *settings) { s.client = client }
}

// WithTimeout limits a call with its retries. The default is a minute, and 0 leaves it to the context.
// A watch is limited by its context alone.
func WithTimeout(timeout time.Duration) Option {
	return func(s *settings) { s.timeout = timeout }
}

// WithRetries says how often a call is repeated after a lost connection, 429, 502, 503 or 504. The default is 3.
func WithRetries(retries int) Option {
	return func(s *settings) { s.retries = retries }
}

// WithSilence says how long a watch waits with no event and no ping before it reconnects. The default is 45 seconds.
func WithSilence(silence time.Duration) Option {
	return func(s *settings) { s.silence = silence }
}

// WithSignedCompletion refuses an unsigned reply to [Store.CompleteCheckout]. A signed reply is always verified.
func WithSignedCompletion() Option {
	return func(s *settings) { s.signedCompletion = true }
}

// WithIdempotencyKey replaces the call's random key, so that you can repeat the call safely after a crash.
func WithIdempotencyKey(key string) CallOption {
	return oneCallOption(func(s *settings) { s.idempotencyKey = key })
}

// WithLastEventID resumes a watch after the event that *id names, unless it is empty. The watch sets *id before it
// yields each event, so you can keep it and resume in another process.
func WithLastEventID(id *string) CallOption {
	return oneCallOption(func(s *settings) { s.lastEventID = id })
}
