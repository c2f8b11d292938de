// Prints how the generated Go client reads an unknown id, a refusal and a canceled order's event stream.
package main

import (
	"context"
	"errors"
	"fmt"
	"log"
	"os"

	th "tillhouse"
)

func main() {
	ctx, store, order := context.Background(), os.Getenv("STORE_URL"), os.Getenv("ORDER_ID")
	agent := fmt.Sprintf("profile=%q", store+"/sandbox/agents/2026-08-25.json")
	client, err := th.NewClient(store)
	check(err)

	profile, err := client.GetProfile(ctx)
	check(err)
	fmt.Println(profile.Ucp.Version)

	missing, err := client.GetCheckout(ctx, th.GetCheckoutParams{ID: "no-such-id", UcpAgent: agent})
	check(err)
	fmt.Println(missing.Type, missing.ErrorResponse.Messages[0].Code.Value)

	_, err = client.GetOrder(ctx, th.GetOrderParams{ID: order, UcpAgent: "nobody"})
	if refusal, refused := errors.AsType[*th.ProtocolErrorStatusCode](err); refused {
		fmt.Println("ProtocolError", refusal.Response.Code)
	}

	events, err := client.WatchOrder(ctx, th.WatchOrderParams{ID: order, UcpAgent: agent})
	check(err)
	defer events.Close()
	first, err := events.Next(ctx)
	check(err)
	fmt.Println(first.OrderEvent.Data.ID)
	last, err := events.Next(ctx)
	check(err)
	fmt.Println(last.StreamEndEvent.Data.Final)
}

func check(err error) {
	if err != nil {
		log.Fatal(err)
	}
}
