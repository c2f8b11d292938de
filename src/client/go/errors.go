package ucp

import (
	"encoding/json"
	"fmt"
	"net/http"
	"strconv"
	"strings"
	"time"
)

// The codes of a call that ended without one of the store's.
const (
	// CodeConnectionFailed means that no whole reply came. The call may have taken effect.
	CodeConnectionFailed = "connection_failed"
	// CodeTimeout means that the time limit, or the context's deadline, ran out. The call may have taken effect.
	CodeTimeout = "timeout"
	// CodeCanceled means that the context was canceled. The call may have taken effect.
	CodeCanceled = "canceled"
	// CodeUnexpectedReply means that the reply is not UCP, such as a proxy's page or a redirect.
	CodeUnexpectedReply = "unexpected_reply"
)

// StoreError means that the store turned a call away, or that no usable reply came.
type StoreError struct {
	// Code is one of the Code constants, or whatever other code the store sent.
	Code    string
	Message string
	// Status is the HTTP status, or 0 if no reply came.
	Status int
	// Body is the store's error, if it sent one.
	Body *ProtocolError
	// RetryAfter is how long the store asked you to wait.
	RetryAfter time.Duration
	// IdempotencyKey is the failed call's key. Repeat the call under it, and it takes effect at most once.
	IdempotencyKey string
	// Err is the cause, such as context.DeadlineExceeded.
	Err error
}

func (e *StoreError) Error() string {
	if e.Err != nil {
		return fmt.Sprintf("ucp: %s: %s (%v)", e.Code, e.Message, e.Err)
	}
	return fmt.Sprintf("ucp: %s: %s", e.Code, e.Message)
}

func (e *StoreError) Unwrap() error { return e.Err }

// NoResourceError means that the store answered with messages alone: the id is unknown, or nothing could be made.
type NoResourceError struct {
	// Code is the first error's code, such as not_found or out_of_stock.
	Code  string
	Reply ErrorResponse
}

func (e *NoResourceError) Error() string {
	var contents []string
	for _, message := range e.Reply.Messages {
		contents = append(contents, message.Content)
	}
	return fmt.Sprintf("ucp: %s: %s", e.Code, strings.Join(contents, " "))
}

// VerificationError means that a reply, a checkout or a webhook is not provably the store's.
type VerificationError struct {
	Code    string
	Message string
}

func (e *VerificationError) Error() string { return fmt.Sprintf("ucp: %s: %s", e.Code, e.Message) }

func unexpectedReply(status int, format string, values ...any) *StoreError {
	return &StoreError{Code: CodeUnexpectedReply, Message: fmt.Sprintf(format, values...), Status: status}
}

func lostConnection(cause error) *StoreError {
	return &StoreError{Code: CodeConnectionFailed, Message: "The connection to the store failed.", Err: cause}
}

func firstError(messages []Message) Message {
	for _, message := range messages {
		if message.Type == MessageTypeError {
			return message
		}
	}
	return Message{}
}

// refusal reads an error in UCP's shape, or as the messages that some stores send under a 4xx status.
func refusal(status int, header http.Header, body []byte) *StoreError {
	var sent struct {
		ProtocolError
		Messages []Message `json:"messages"`
	}
	// What can be read of a malformed error still tells more than its status.
	_ = json.Unmarshal(body, &sent)
	problem := sent.ProtocolError
	if problem.Code == "" {
		message := firstError(sent.Messages)
		problem.Code, problem.Content, problem.Path = message.Code, message.Content, message.Path
	}
	wait := retryAfter(header.Get("Retry-After"))
	if wait == 0 && problem.RetryAfter != nil {
		wait = seconds(*problem.RetryAfter)
	}
	if problem.Code == "" {
		failure := unexpectedReply(status, "The store answered %d, not with UCP.", status)
		failure.RetryAfter = wait
		return failure
	}
	return &StoreError{Code: problem.Code, Message: problem.Content, Status: status, Body: &problem, RetryAfter: wait}
}

// retryAfter reads a number of seconds or a date (RFC 9110, 10.2.3).
func retryAfter(header string) time.Duration {
	if count, err := strconv.ParseInt(header, 10, 64); err == nil {
		return seconds(count)
	}
	if date, err := http.ParseTime(header); err == nil {
		return max(time.Until(date), 0)
	}
	return 0
}

// seconds stops short of what would overflow a Duration.
func seconds(count int64) time.Duration {
	return time.Duration(min(max(count, 0), 1<<31)) * time.Second
}
