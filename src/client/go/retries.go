package ucp

import (
	"context"
	"errors"
	"math/rand/v2"
	"slices"
	"time"
)

const (
	firstDelay = 250 * time.Millisecond
	maxDelay   = 30 * time.Second
)

// transient returns the error if trying again may help, and otherwise nil.
func transient(err error) *StoreError {
	failure, ok := errors.AsType[*StoreError](err)
	if ok && (failure.Code == CodeConnectionFailed || slices.Contains([]int{429, 502, 503, 504}, failure.Status)) {
		return failure
	}
	return nil
}

// delayAfter doubles with each failure, is spread so that clients do not return in step, and never undercuts
// Retry-After.
func delayAfter(failures int, retryAfter time.Duration) time.Duration {
	backoff := min(firstDelay<<min(failures, 10), maxDelay)
	return max(retryAfter, backoff/2+rand.N(backoff/2))
}

// ended is the error of a call whose context is done.
func ended(ctx context.Context) error {
	if errors.Is(ctx.Err(), context.DeadlineExceeded) {
		return &StoreError{Code: CodeTimeout, Message: "The time limit ran out.", Err: ctx.Err()}
	}
	return &StoreError{Code: CodeCanceled, Message: "The call was canceled.", Err: ctx.Err()}
}

func pause(ctx context.Context, delay time.Duration) error {
	select {
	case <-time.After(delay):
		return nil
	case <-ctx.Done():
		return ended(ctx)
	}
}

func (s settings) limit(ctx context.Context) (context.Context, context.CancelFunc) {
	if s.timeout <= 0 {
		return context.WithCancel(ctx)
	}
	return context.WithTimeout(ctx, s.timeout)
}

func retrying(ctx context.Context, with settings, attempt func(context.Context) (*reply, error)) (*reply, error) {
	ctx, cancel := with.limit(ctx)
	defer cancel()
	for failures := 0; ; failures++ {
		got, err := attempt(ctx)
		if err == nil {
			return got, nil
		}
		if ctx.Err() != nil {
			return nil, ended(ctx)
		}
		failure := transient(err)
		if failure == nil || failures >= with.retries {
			return nil, err
		}
		delay := delayAfter(failures, failure.RetryAfter)
		// The refusal, with its Retry-After, tells the caller more than a timeout would.
		if deadline, limited := ctx.Deadline(); limited && time.Until(deadline) <= delay {
			return nil, err
		}
		if err := pause(ctx, delay); err != nil {
			return nil, err
		}
	}
}
