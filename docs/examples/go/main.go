// Buys a pair of shoes from a sandbox store. The first card is declined and the second one pays.
package main

import (
	"cmp"
	"context"
	"fmt"
	"log"
	"os"
	"slices"

	"tillhouse/ucp"
)

func main() {
	ctx, url := context.Background(), cmp.Or(os.Getenv("STORE_URL"), "http://localhost:8787")
	profile := cmp.Or(os.Getenv("AGENT_PROFILE"), url+"/sandbox/agents/2026-08-25.json")
	var key *ucp.SigningKey
	if path := os.Getenv("AGENT_KEY"); path != "" {
		key = must(ucp.LoadSigningKey(path))
	}
	store := must(ucp.Connect(ctx, url, profile, ucp.WithSigningKey(key)))

	search := ucp.SearchRequest{Query: "blue running shoes", Filters: ucp.Filters{Available: new(true)}}
	shoes := must(store.SearchCatalog(ctx, search)).Products[0].Variants[0]
	address := ucp.DestinationInput{
		StreetAddress: "1 Example Street", AddressLocality: "Sacramento",
		AddressRegion: "CA", PostalCode: "95814", AddressCountry: "US",
	}
	shipping := ucp.FulfillmentMethodInput{Type: "shipping", Destinations: []ucp.DestinationInput{address}}
	checkout := must(store.CreateCheckout(ctx, ucp.CheckoutCreateRequest{
		LineItems:   []ucp.LineItemInput{{Item: ucp.ItemReference{ID: shoes.ID}, Quantity: 1}},
		Buyer:       ucp.BuyerInput{Email: "buyer@example.com"},
		Fulfillment: ucp.FulfillmentInput{Methods: []ucp.FulfillmentMethodInput{shipping}},
	}))

	for _, token := range []string{"fail_token", "success_token"} {
		card := ucp.PaymentInstrumentInput{ID: "card", HandlerID: "mock_payment_handler", Type: "card"}
		card.Credential = ucp.Credential{Type: "token", Token: token}
		payment := ucp.PaymentInput{Instruments: []ucp.PaymentInstrumentInput{card}}
		checkout = must(store.CompleteCheckout(ctx, checkout.ID, ucp.CheckoutCompleteRequest{Payment: payment}))
		// A decline is an outcome and not an error: the checkout comes back with a message.
		decline := slices.IndexFunc(checkout.Messages, func(m ucp.Message) bool { return m.Code == "payment_failed" })
		if decline < 0 {
			break
		}
		fmt.Println("Declined:", checkout.Messages[decline].Content)
	}

	if checkout.Status != ucp.CheckoutStatusCompleted {
		log.Fatalf("The checkout is %s. Send the buyer to %s", checkout.Status, checkout.ContinueURL)
	}
	order := must(store.GetOrder(ctx, checkout.Order.ID))
	fmt.Printf("Ordered %s: %s\n", order.LineItems[0].Item.Title, order.ID)
}

func must[T any](value T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return value
}
