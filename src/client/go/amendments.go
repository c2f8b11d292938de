package ucp

import (
	"context"
	"errors"
	"maps"
	"net/http"
	"net/url"
	"slices"
)

// amendTries bounds how often an amendment starts again because somebody else changed the record meanwhile.
const amendTries = 3

// AmendCart reads the cart and replaces it with itself and your changes, so that what you leave out stays.
func (s *Store) AmendCart(ctx context.Context, id string, changes CartChanges, options ...Option) (*Cart, error) {
	return amend[Cart](ctx, s, "/carts/"+url.PathEscape(id), changes, amendedCart, options)
}

// AmendCheckout reads the checkout and replaces it with itself and your changes, so that what you leave out stays.
// A new ShippingAddress has its rate chosen afresh, unless ShippingOptionID names one.
func (s *Store) AmendCheckout(ctx context.Context, id string, changes CheckoutChanges, options ...Option) (*Checkout, error) {
	return amend[Checkout](ctx, s, "/checkout-sessions/"+url.PathEscape(id), changes, amendedCheckout, options)
}

func amend[T any](ctx context.Context, s *Store, path string, changes any, apply func(present, changes object) object, options []Option) (*T, error) {
	with := s.settings
	for _, option := range options {
		option(&with)
	}
	ctx, cancel := with.limit(ctx)
	defer cancel()
	for try := 1; ; try++ {
		read, err := s.do(ctx, request{method: http.MethodGet, path: path}, with)
		if err != nil {
			return nil, err
		}
		present, err := parseObject(read.body)
		if err != nil {
			return nil, err
		}
		wanted, err := asObject(changes)
		if err != nil {
			return nil, err
		}
		update := request{method: http.MethodPut, path: path, body: apply(present, wanted)}
		if tag := read.header.Get("ETag"); tag != "" {
			update.header = http.Header{"If-Match": {tag}}
		}
		got, err := s.do(ctx, update, with)
		if err == nil {
			return decode[T](got.status, got.body)
		}
		failure, ok := errors.AsType[*StoreError](err)
		if !ok || failure.Status != http.StatusPreconditionFailed || try == amendTries {
			return nil, err
		}
	}
}

func amendedCart(present, changes object) object {
	lines := []any{}
	// Only what the store adds is taken out. Another store's quantity_unit decides what the quantity means.
	for _, priced := range listIn(present["line_items"]) {
		line := without(priced, "totals")
		line["item"] = without(line["item"], "title", "price", "image_url")
		lines = append(lines, line)
	}
	update := object{"line_items": lines}
	if present["discounts"] != nil {
		update["discounts"] = only(present["discounts"], "codes")
	}
	maps.Copy(update, changes)
	for _, name := range []string{"buyer", "context"} {
		merged := without(present[name])
		maps.Copy(merged, objectIn(changes[name]))
		if len(merged) > 0 {
			update[name] = merged
		}
	}
	return update
}

func amendedCheckout(present, changes object) object {
	address, optionID := changes["shipping_address"], changes["shipping_option_id"]
	update := amendedCart(present, without(changes, "shipping_address", "shipping_option_id"))
	if update["payment"] == nil && len(listIn(objectIn(present["payment"])["instruments"])) > 0 {
		update["payment"] = present["payment"]
	}
	lineIDs := []any{}
	for _, line := range listIn(update["line_items"]) {
		if id, ok := objectIn(line)["id"].(string); ok {
			lineIDs = append(lineIDs, id)
		}
	}
	methods := listIn(objectIn(changes["fulfillment"])["methods"])
	if changes["fulfillment"] == nil {
		methods = presentMethods(present, lineIDs)
	}
	if address != nil || optionID != nil {
		at := slices.IndexFunc(methods, func(method any) bool {
			kind := objectIn(method)["type"]
			return kind == nil || kind == "shipping"
		})
		if at < 0 {
			at, methods = len(methods), append(methods, object{"type": "shipping", "line_item_ids": lineIDs})
		}
		methods[at] = withShipping(objectIn(methods[at]), address, optionID)
	}
	if len(methods) > 0 {
		update["fulfillment"] = object{"methods": methods}
	}
	return update
}

// presentMethods leaves it to the store to say which method carries a new line, which has no id yet.
func presentMethods(checkout object, lineIDs []any) []any {
	var methods []any
	for _, shown := range listIn(objectIn(checkout["fulfillment"])["methods"]) {
		method := only(shown, "id", "type", "destinations", "selected_destination_id")
		carried := listIn(objectIn(shown)["line_item_ids"])
		method["line_item_ids"] = slices.DeleteFunc(slices.Clone(lineIDs), func(id any) bool {
			return !slices.Contains(carried, id)
		})
		for _, group := range listIn(objectIn(shown)["groups"]) {
			method["groups"] = append(listIn(method["groups"]), only(group, "id", "selected_option_id"))
		}
		methods = append(methods, method)
	}
	return methods
}

func withShipping(method object, address, optionID any) object {
	changed := without(method, "groups")
	if address != nil {
		changed["destinations"] = []any{address}
		delete(changed, "selected_destination_id")
	}
	if optionID != nil {
		groups := listIn(method["groups"])
		if len(groups) == 0 {
			groups = []any{object{}}
		}
		for _, group := range groups {
			objectIn(group)["selected_option_id"] = optionID
		}
		changed["groups"] = groups
	}
	return changed
}
