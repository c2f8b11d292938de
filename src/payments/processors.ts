import type { Settings } from "../../contracts/merchant/settings.ts";
import type { Env } from "../env.ts";
import type { Processor, ProcessorFactory } from "./processor.ts";
import { sandboxProcessor } from "./sandbox.ts";
import { stripeProcessor } from "./stripe.ts";

const FACTORIES: ProcessorFactory[] = [sandboxProcessor, stripeProcessor];

/** The processors that this store is set up for. */
export function processorsOf(env: Env, settings: Settings): Processor[] {
  return FACTORIES.flatMap((factory) => factory(env, settings) ?? []);
}
