import * as v from "valibot";
import { Id, Label, maybe, named, WebUrl } from "../primitives.ts";

export const StoreContact = named(
  "StoreContact",
  "How buyers reach the merchant. It is public: the buyer's pages show it, and ask answers from it.",
  v.strictObject({
    email: v.optional(v.pipe(Id, v.email("must be an email address"))),
    phone: maybe(
      "As buyers should dial it, such as `+1 212 555 0100`.",
      v.pipe(Id, v.regex(/^\+?[ ()./-]*([0-9][ ()./-]*){3,20}$/, "must be a phone number, such as +1 212 555 0100")),
    ),
    address: maybe("The postal address, as plain text. It may have several lines.", Label),
    hours: maybe("When somebody answers, such as `Monday to Friday, 9 to 5`.", Label),
    url: maybe("A contact page or form.", WebUrl),
  }),
);
export type StoreContact = v.InferOutput<typeof StoreContact>;
