import { once } from "node:events";
import { createServer } from "node:http";

/** More than the ledger takes in one slice. */
export const FEED_ROWS = 400;

export function feedId(row: number): string {
  return `feed-${row}`;
}

/** Each edition raises every price by a cent, so a price tells which edition it is from. */
function priceOf(row: number, edition: number): number {
  return 1000 + row * 7 + edition;
}

/** Nothing, for an item that is not the feed's. */
export function editionOf(id: string, price: number): number | undefined {
  const [, row] = /^feed-(\d+)$/.exec(id) ?? [];
  return row === undefined ? undefined : price - priceOf(Number(row), 0);
}

export interface Feed {
  url: string;
  edition: number;
  stop(): void;
}

/** A supplier's spreadsheet on loopback. Its counts never change, so only sales move the stock. */
export async function startFeed(stockOf: (row: number) => number): Promise<Feed> {
  const server = createServer((_, response) => {
    const rows = Array.from({ length: FEED_ROWS }, (_, row) =>
      [feedId(row), `Teapot ${row}`, (priceOf(row, feed.edition) / 100).toFixed(2), stockOf(row)].join(),
    );
    response.writeHead(200, { "content-type": "text/csv" }).end(`id,title,price,stock\n${rows.join("\n")}\n`);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const address = server.address();
  if (!address || typeof address === "string") throw new Error("The feed has no port.");
  const feed: Feed = {
    url: `http://127.0.0.1:${address.port}/feed.csv`,
    edition: 0,
    stop: () => server.close().closeAllConnections(),
  };
  return feed;
}
