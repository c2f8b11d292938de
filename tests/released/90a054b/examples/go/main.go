// Buys a pair of shoes from a sandbox store. The first card is declined and the second one pays.
package main

import (
	"cmp"
	"context"
	"crypto/rand"
	"fmt"
	"log"
	"os"
	"slices"
	"time"

	th "tillhouse"
)

var some = th.NewOptString

func main() {
	ctx, cancel := context.WithTimeout(context.Background(), time.Minute)
	defer cancel()
	store := cmp.Or(os.Getenv("STORE_URL"), "http://localhost:8787")
	agent := fmt.Sprintf("profile=%q", cmp.Or(os.Getenv("AGENT_PROFILE"), store+"/sandbox/agents/2026-08-25.json"))
	var options []th.ClientOption
	if path := os.Getenv("AGENT_KEY"); path != "" {
		options = append(options, th.WithClient(must(newSigningClient(os.Getenv("AGENT_KEY_ID"), path))))
	}
	client := must(th.NewClient(store, options...))

	search := &th.SearchRequest{Query: some("blue running shoes")}
	found := must(client.SearchCatalog(ctx, search, th.SearchCatalogParams{UcpAgent: agent}))
	if found.IsErrorResponse() {
		log.Fatal(found.ErrorResponse.Messages[0].Content)
	}

	address := th.DestinationInput{
		StreetAddress:   some("1 Example Street"),
		AddressLocality: some("Sacramento"),
		AddressRegion:   some("CA"),
		PostalCode:      some("95814"),
		AddressCountry:  some("US"),
	}
	shipping := th.FulfillmentMethodInput{Type: some("shipping"), Destinations: []th.DestinationInput{address}}
	created := must(client.CreateCheckout(ctx, &th.CheckoutCreateRequest{
		LineItems:   []th.LineItemInput{{Item: inStock(found.SearchResponse.Products), Quantity: 1}},
		Buyer:       th.NewOptBuyerInput(th.BuyerInput{Email: some("buyer@example.com")}),
		Fulfillment: th.NewOptFulfillmentInput(th.FulfillmentInput{Methods: []th.FulfillmentMethodInput{shipping}}),
	}, th.CreateCheckoutParams{UcpAgent: agent, IdempotencyKey: some(rand.Text())}))
	if failure, failed := created.(*th.ErrorResponse); failed {
		log.Fatal(failure.Messages[0].Content)
	}
	checkout := *created.(*th.Checkout)

	for _, token := range []string{"fail_token", "success_token"} {
		credential := th.NewOptCredential(th.Credential{Type: "token", Token: some(token)})
		card := th.PaymentInstrumentInput{ID: "card", HandlerID: "mock_payment_handler", Type: "card", Credential: credential}
		payment := th.NewOptPaymentInput(th.PaymentInput{Instruments: []th.PaymentInstrumentInput{card}})
		result := must(client.CompleteCheckout(ctx,
			th.NewOptCheckoutCompleteRequest(th.CheckoutCompleteRequest{Payment: payment}),
			th.CompleteCheckoutParams{ID: checkout.ID, UcpAgent: agent, IdempotencyKey: some(rand.Text())}))
		if result.IsErrorResponse() {
			log.Fatal(result.ErrorResponse.Messages[0].Content)
		}
		checkout = result.Checkout
		// A decline is an outcome and not an error: the checkout comes back with a message.
		decline := slices.IndexFunc(checkout.Messages, func(m th.Message) bool { return m.Code.Value == "payment_failed" })
		if decline < 0 {
			break
		}
		fmt.Println("Declined:", checkout.Messages[decline].Content)
	}

	if checkout.Status != th.CheckoutStatusCompleted {
		log.Fatalf("The checkout is %s. The buyer can carry on at %s", checkout.Status, checkout.ContinueURL.Value)
	}
	result := must(client.GetOrder(ctx, th.GetOrderParams{ID: checkout.Order.Value.ID, UcpAgent: agent}))
	if result.IsErrorResponse() {
		log.Fatal(result.ErrorResponse.Messages[0].Content)
	}
	fmt.Printf("Ordered %s: %s\n", result.Order.LineItems[0].Item.Title, result.Order.ID)
}

func inStock(products []th.Product) th.ItemReference {
	for _, product := range products {
		for _, variant := range product.Variants {
			if variant.Availability.Value.Available.Value {
				return th.ItemReference{ID: variant.ID}
			}
		}
	}
	log.Fatal("Nothing that matches is in stock.")
	return th.ItemReference{}
}

// must ends the program on an error. A refusal by the store is a *th.ProtocolErrorStatusCode.
func must[T any](value T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return value
}
