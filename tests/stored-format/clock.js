import { env } from "cloudflare:workers";

const RealDate = Date;

globalThis.Date = class extends RealDate {
  static now() {
    return RealDate.now() + Number(env.CLOCK_OFFSET_MS);
  }

  constructor(...given) {
    super(...(given.length > 0 ? given : [new.target.now()]));
  }
};
