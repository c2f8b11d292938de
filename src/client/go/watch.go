package ucp

import (
	"context"
	"encoding/json"
	"errors"
	"io"
	"iter"
	"net/http"
	"strconv"
	"strings"
	"time"

	"github.com/tmaxmax/go-sse"
)

// A connection that lasted this long was sound. One that ends sooner with no event adds to the next wait.
const steady = 20 * time.Second

// errOver ends a watch with no error: the state was final, or the loop was left.
var errOver = errors.New("the watch is over")

// watch yields each state once and in order. It reconnects until the state is final, the store refuses, or ctx ends.
func watch[T any](ctx context.Context, s *Store, r request, options []CallOption) iter.Seq2[*T, error] {
	return func(yield func(*T, error) bool) {
		with := s.settings.with(options)
		if with.lastEventID == nil {
			with.lastEventID = new("")
		}
		for failures := 0; ; failures++ {
			opened := time.Now()
			err := s.listen(ctx, r, with, func(id string, data []byte) error {
				state, err := decode[T](0, data)
				if err != nil {
					return err
				}
				if failures = 0; id != "" {
					*with.lastEventID = id
				}
				if !yield(state, nil) {
					return errOver
				}
				return nil
			})
			if errors.Is(err, errOver) {
				return
			}
			if time.Since(opened) > steady {
				failures = 0
			}
			if ctx.Err() != nil {
				err = ended(ctx)
			} else if failure := transient(err); failure != nil {
				err = pause(ctx, delayAfter(failures, failure.RetryAfter))
			}
			if err != nil {
				yield(nil, err)
				return
			}
		}
	}
}

// listen reads one connection to its end, and always returns why that came.
func (s *Store) listen(ctx context.Context, r request, with settings, give func(id string, data []byte) error) error {
	line, hangUp := context.WithCancel(ctx)
	defer hangUp()
	r.header = http.Header{"Accept": {"text/event-stream"}}
	if *with.lastEventID != "" {
		r.header.Set("Last-Event-ID", *with.lastEventID)
	}
	outgoing, err := s.prepare(line, r, nil, "", with)
	if err != nil {
		return err
	}
	watchdog := time.AfterFunc(with.silence, hangUp)
	defer watchdog.Stop()
	response, err := send(outgoing, with)
	if err != nil {
		return err
	}
	defer response.Body.Close()
	if !strings.HasPrefix(response.Header.Get("Content-Type"), "text/event-stream") {
		return unexpectedReply(response.StatusCode, "%s is not an event stream.", outgoing.URL)
	}

	body := timedReader{response.Body, watchdog, with.silence}
	for event, err := range sse.Read(body, &sse.ReadConfig{MaxEventSize: maxReplyBytes}) {
		if err != nil {
			return lostConnection(err)
		}
		data := []byte(event.Data)
		switch {
		case event.Type == "done":
			return streamEnd(data, with.lastEventID)
		case event.Type == "error":
			return streamRefusal(data)
		case (event.Type == "" || event.Type == "message") && len(data) > 0:
			if err := s.check(ctx, 0, data); err != nil {
				return err
			}
			if err := give(event.LastEventID, data); err != nil {
				return err
			}
		}
	}
	return lostConnection(io.ErrUnexpectedEOF)
}

func streamEnd(data []byte, lastEventID *string) error {
	var end StreamEnd
	if json.Unmarshal(data, &end) == nil {
		if end.Final {
			return errOver
		}
		*lastEventID = strconv.FormatInt(end.LastEventID, 10)
	}
	return lostConnection(io.EOF)
}

// streamRefusal reads an error event, which has its status inside and may have its text as message.
func streamRefusal(data []byte) error {
	var sent struct {
		Status  int    `json:"status"`
		Message string `json:"message"`
	}
	_ = json.Unmarshal(data, &sent)
	failure := refusal(sent.Status, nil, data)
	if failure.Message == "" {
		failure.Message = sent.Message
	}
	return failure
}

// timedReader counts silence only while it waits, so that a slow consumer is not taken for a dead line.
type timedReader struct {
	source   io.Reader
	watchdog *time.Timer
	silence  time.Duration
}

func (r timedReader) Read(buffer []byte) (int, error) {
	r.watchdog.Reset(r.silence)
	defer r.watchdog.Stop()
	return r.source.Read(buffer)
}
