import { refusal } from "../../contracts/errors.ts";
import { MAX_LEDGER_BYTES } from "../../contracts/limits.ts";
import { type Books, SECOND } from "./books.ts";

/** Measuring is a query, and a second's writes cannot fill the space that is kept spare. */
function hasRoom(books: Books): boolean {
  if (books.roomUntil <= Date.now() && books.storage.sql.databaseSize <= MAX_LEDGER_BYTES)
    books.roomUntil = Date.now() + SECOND;
  return books.roomUntil > Date.now();
}

/** Guards an operation by which anyone can make the ledger grow, so that payments under way always have room to end. */
export function whileThereIsRoom<A extends unknown[], R>(operation: (books: Books, ...args: A) => R): typeof operation {
  return (books, ...args) => {
    if (hasRoom(books)) return operation(books, ...args);
    throw refusal("unavailable", "The store's storage is nearly full, so it takes no new carts or checkouts.", {
      retry_after: 3600,
    });
  };
}
