package ucp

import (
	"iter"
	"slices"
)

// pager fetches the page that a cursor names, or with none the first. next is empty on the last page.
type pager[Item any] func(cursor string, options []CallOption) (items []Item, next string, err error)

func (p Page) next() string {
	if !p.HasNextPage {
		return ""
	}
	return p.Cursor
}

// everyItem fetches a page only when the loop reaches it.
func everyItem[Item any](fetch pager[Item], options []CallOption) iter.Seq2[Item, error] {
	return func(yield func(Item, error) bool) {
		followed := map[string]bool{}
		for cursor, options := "", options; ; {
			items, next, err := fetch(cursor, options)
			if err == nil && followed[next] {
				err = unexpectedReply(0, "The store's pages run in a circle.")
			}
			if err != nil {
				yield(*new(Item), err)
				return
			}
			for _, item := range items {
				if !yield(item, nil) {
					return
				}
			}
			if next == "" {
				return
			}
			// Each page is another request, and so needs another key.
			cursor, followed[next], options = next, true, append(slices.Clip(options), WithIdempotencyKey(""))
		}
	}
}
