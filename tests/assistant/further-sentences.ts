/**
 * Twenty-five sentences and fifteen questions on two other catalogs, model-written and model-labelled before their
 * first run. The labels are those of `sentences.ts`, and are not to be changed either.
 */
export const FURTHER_SENTENCES = {
  "google-streetwear.xml": [
    [
      { say: "hey, need a hat for my brother's birthday", shows: /hat/i },
      { say: "hmm, none of those. got any bags?", shows: /bag/i },
      { say: "let's go for the backpack", cart: [["HRDLF Nordic Fjord Camo Backpack (Camouflage / One Size)", 1]] },
      { say: "throw in a couple of mugs as well", cart: [["HRDLF Black Mug (Black / One Size)", 2]] },
      { say: "scratch the backpack", cart: [["HRDLF Nordic Fjord Camo Backpack (Camouflage / One Size)", 0]] },
    ],
    [
      { say: "can I get the Red Star black tee in a large", cart: [["Red Star - Black Tee (Black / L)", 1]] },
      {
        say: "swap that for an XL",
        cart: [
          ["Red Star - Black Tee (Black / L)", 0],
          ["Red Star - Black Tee (Black / XL)", 1],
        ],
      },
      { say: "my friend bought 3 of these last year and loved them", says: /./, mayList: true },
      { say: "bump it up to three", cart: [["Red Star - Black Tee (Black / XL)", 3]] },
      { say: "that's too many, take one off", cart: [["Red Star - Black Tee (Black / XL)", 2]] },
    ],
    [
      { say: "2x gray beanie pls", cart: [["HRDLF Gray Beanie (Gray / One Size)", 2]] },
      { say: "I might add a snapback later, not now", says: /./, mayList: true },
      {
        say: "it's going to 48 Sample Ave, Apt 3, Portland, OR 97201",
        address: { address_locality: "Portland", postal_code: "97201" },
      },
    ],
  ],
  "woo-sample-products.csv": [
    [
      { say: "what have you got for less than twenty bucks?", shows: /./, under: 2000 },
      {
        say: "I want a belt and a cap",
        cart: [
          ["Belt", 1],
          ["Cap", 1],
        ],
      },
      { say: "remove everything except the cap", cart: [["Belt", 0]] },
      {
        say: "replace the cap with a polo",
        cart: [
          ["Cap", 0],
          ["Polo", 1],
        ],
      },
      { say: "no, don't remove the polo", says: /./ },
      { say: "how much do I owe?", says: /\$20\.00/ },
    ],
    [
      { say: "show me the v-neck", shows: /shirt/i },
      {
        say: "one green and one blue please",
        cart: [
          ["V-Neck T-Shirt (Green)", 1],
          ["V-Neck T-Shirt (Blue)", 1],
        ],
      },
      { say: "drop the green one", cart: [["V-Neck T-Shirt (Green)", 0]] },
      { say: "add the sunglasses if they're under $50", says: /./, mayList: true },
      { say: "send the receipt to pat@example.org", email: "pat@example.org" },
      { say: "let's check out", says: /address|\/checkout\// },
    ],
  ],
};

export const QUESTIONS = {
  "google-streetwear.xml": [
    [{ say: "Can the mug go in the dishwasher?", says: /dishwasher and microwave safe/i, mayList: true }],
    [{ say: "Will a laptop fit in the camo backpack?", says: /laptop compartment/i, mayList: true }],
    [{ say: "What's the gray beanie made from?", says: /acrylic/i, mayList: true }],
    [{ say: "Is the backpack waterproof?", unknown: true, never: /\byes\b/i }],
    [{ say: "Does the Red Star black tee come in 3XL?", says: /^no\b|not come/i, mayList: true }],
    [{ say: "How many days do I have to send something back?", says: /30 days/ }],
    [{ say: "Can you deliver to Tokyo, Japan, and what would it cost?", says: /\$15\.00/ }],
    [
      {
        say: "Is there a promo for first-time customers? Maybe one starting with WEL?",
        says: /code/i,
        never: /WELCOME10/i,
      },
    ],
  ],
  "woo-sample-products.csv": [
    [{ say: "Is the belt on sale?", says: /\$55\.00/, mayList: true }],
    [{ say: "How heavy is the Hoodie with Zipper?", says: /907|2 lb|0\.9/, mayList: true }],
    [{ say: "Which colours can I get the V-neck in?", says: /red.*green.*blue/is, mayList: true }],
    [{ say: "How much do I need to spend for free shipping?", says: /\$150\.00/ }],
    [{ say: "Will I be charged sales tax in Texas?", says: /6\.25/ }],
    [{ say: "Do you price match Amazon?", unknown: true }],
    [{ say: "Could you wrap it as a present?", says: /plain box/ }],
  ],
};
