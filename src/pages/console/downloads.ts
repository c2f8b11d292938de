import { localTime } from "../../commerce/local-time.ts";
import { logFault } from "../../log.ts";
import { contextOf } from "../../transports/http.ts";
import { PRIVATE_HEADERS } from "../layout.tsx";
import type { ConsoleContext } from "./frame.tsx";

const TYPES = { csv: "text/csv", jsonl: "application/jsonl" };

/** Streams a file that is named for today. A failure breaks the download, so that half a file never looks whole. */
export function download(
  c: ConsoleContext,
  name: string,
  extension: keyof typeof TYPES,
  text: AsyncGenerator<string>,
): Response {
  const { config, requestId } = contextOf(c);
  const encoder = new TextEncoder();
  const body = new ReadableStream({
    async pull(controller) {
      try {
        const next = await text.next();
        if (next.done) controller.close();
        else controller.enqueue(encoder.encode(next.value));
      } catch (error) {
        logFault("download_failed", error, { request_id: requestId });
        controller.error(error);
      }
    },
    async cancel() {
      await text.return(undefined);
    },
  });
  const today = localTime(Date.now(), config.settings.time_zone).slice(0, 10);
  return c.body(body, 200, {
    ...PRIVATE_HEADERS,
    "Content-Type": `${TYPES[extension]}; charset=utf-8`,
    "Content-Disposition": `attachment; filename="${name}-${today}.${extension}"`,
  });
}
