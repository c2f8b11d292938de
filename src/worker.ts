import { setGlobalConfig } from "valibot";
import { app } from "./app.ts";

export { Ledger } from "./ledger/ledger.ts";

// Only the first issue is ever shown, and a 1 MiB body can hold enough of them to exhaust the Worker's memory.
setGlobalConfig({ abortEarly: true });

export default app;
