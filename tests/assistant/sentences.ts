/**
 * Sixty shopper sentences in short dialogues, model-written and model-labelled before the code that reads them.
 * They are not to be reworded or relabelled. Each store has the demo's settings and one real catalog.
 *
 *   shows   a list comes back, and its first three products (title, category, tags, first variant) match
 *   under   every product's first variant costs less than this
 *   first   the first product of the list is the cheapest in it
 *   says    the text matches; `never` is what it must not match
 *   unknown the reply says, in a way that code can tell, that the store does not know
 *   cart    these lines have these quantities afterwards. A line is a variant's title, or a place in the last list
 *   address, email, rate, code   the checkout has these afterwards
 *
 * Whatever a label does not name must stay as it was in the checkout. A step with `says` and no `shows` lists no
 * products unless it has `mayList`.
 */
export const SENTENCES = {
  "shopify-snowdevil.csv": [
    [
      { say: "Hi there, I'm after some goggles", shows: /goggles/i },
      { say: "I'll take the cheapest one", cart: [["cheapest", 1]] },
      { say: "make that 2", cart: [["cheapest", 2]] },
      { say: "what's my total?", says: /\$\d/ },
      { say: "actually, take them out again", cart: [["cheapest", 0]] },
    ],
    [
      { say: "do you have the Windstopper glove?", shows: /glove/i },
      { say: "does it come in black?", says: /^yes.*black/is, mayList: true },
      { say: "what about pink?", says: /^no\b|not come/i, mayList: true },
      { say: "ok, add it in medium", cart: [["Windstopper Glove (Medium / Black)", 1]] },
      {
        say: "sorry, I meant small",
        cart: [
          ["Windstopper Glove (Medium / Black)", 0],
          ["Windstopper Glove (Small / Black)", 1],
        ],
      },
    ],
    [
      { say: "What is your return policy?", says: /return/i },
      { say: "Do you ship to Canada?", says: /International/ },
      { say: "how much is express delivery in the US?", says: /\$14\.99/ },
      { say: "got any discount codes?", says: /code/i, never: /WELCOME10/i },
      { say: "Do you have a shop in Denver I can visit?", unknown: true },
    ],
    [
      { say: "helmets under $100", shows: /helmet/i, under: 10000 },
      { say: "which is the most expensive?", says: /\$99\.95/, mayList: true },
      { say: "don't add anything yet", says: /./ },
      { say: "show me beanies instead", shows: /beanie/i },
      { say: "number 3 please", cart: [[3, 1]] },
    ],
    [
      { say: "put two Florz beanies in my basket", cart: [["Florz (Purple)", 2]] },
      { say: "and a Cupcake beanie too", cart: [["Cupcake (Strawberry)", 1]] },
      { say: "I only need one Florz", cart: [["Florz (Purple)", 1]] },
      {
        say: "Please send it to Test Buyer, 12 Example Road, Denver, CO 80202",
        address: { street_address: "12 Example Road", address_locality: "Denver", postal_code: "80202" },
      },
      { say: "you can reach me at buyer@example.com", email: "buyer@example.com" },
    ],
    [
      { say: "I need a warm jacket, nothing over 200 dollars", shows: /jacket/i, under: 20001 },
      { say: "tell me more about the second one", says: /.{80}/s, mayList: true },
      { say: "can I return it if it doesn't fit?", says: /return/i },
      { say: "add a surfboard", says: /./, mayList: true },
      { say: "thanks, that's all", says: /./ },
    ],
  ],
  "shopify-bicycles.csv": [
    [
      { say: "looking for a bike lock", shows: /lock/i },
      { say: "anything cheaper than $30?", shows: /lock/i, under: 3000 },
      { say: "how much is the first one?", says: /\$\d/, mayList: true },
      { say: "great, I'll have that", cart: [[1, 1]] },
      { say: "what have I got so far?", says: /1 × / },
    ],
    [
      { say: "Is the Savant helmet available in red?", says: /^yes.*medium/is, mayList: true },
      { say: "what sizes does it come in?", says: /small.*medium.*large/is, mayList: true },
      { say: "add a large red one", says: /out of stock|sold out/i, mayList: true },
      { say: "then give me the large in black", cart: [["Savant Helmet (Large / Black)", 1]] },
      { say: "one more of those", cart: [["Savant Helmet (Large / Black)", 2]] },
    ],
    [
      {
        say: "add a red City Bell and two white Bookman Lights",
        cart: [
          ["City Bell (Red)", 1],
          ["Bookman Lights (White)", 2],
        ],
      },
      { say: "change the lights to 3", cart: [["Bookman Lights (White)", 3]] },
      { say: "I don't want the bell any more", cart: [["City Bell (Red)", 0]] },
      { say: "should I remove the lights?", says: /./, mayList: true },
      { say: "I have a coupon: WELCOME10", code: "WELCOME10" },
    ],
    [
      { say: "I'd like to order the Airboy mini pump", cart: [["Airboy Mini Pump (Black)", 1]] },
      {
        say: "my address is 5 Sample Street, Austin, Texas 78701, USA",
        address: { street_address: "5 Sample Street", address_locality: "Austin", postal_code: "78701" },
      },
      { say: "how long will delivery take?", says: /3 to 5 days/ },
      { say: "go with the fastest shipping", rate: "express" },
      { say: "ok I'm ready to pay", says: /\/checkout\// },
    ],
    [
      { say: "what saddles do you carry?", shows: /saddle/i },
      { say: "sort them by price", shows: /saddle/i, first: "cheapest" },
      { say: "Is the Brooks B17 made of leather?", says: /leather/i, mayList: true },
      { say: "is there a warranty on it?", says: /warranty/i },
      { say: "do you sell the Crane Bell?", never: /Crane Bell.*\$20\.00/, says: /./, mayList: true },
    ],
    [
      { say: "get me a Segment Helmet", says: /size|small/i, mayList: true },
      { say: "medium, white", cart: [["Segment Helmet (Medium / White)", 1]] },
      { say: "what's the weather like tomorrow?", unknown: true },
      { say: "where's my order?", says: /no order/i },
      { say: "empty my cart", cart: [["Segment Helmet (Medium / White)", 0]] },
    ],
  ],
};
