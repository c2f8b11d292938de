import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import axe from "axe-core";
import { type BrowserContextOptions, chromium, type Page } from "playwright-core";

const NAMES = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome"];
const LOOPBACK = new Set(["127.0.0.1", "localhost", "[::1]"]);

export const PHONE = { viewport: { width: 375, height: 740 } };

function findChromium() {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const found =
    process.env.TILLHOUSE_CHROMIUM ??
    NAMES.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
  if (!found) throw new Error("No Chromium on PATH. Install it, or set TILLHOUSE_CHROMIUM to its executable.");
  return found;
}

/** Starts one headless Chromium. Share it across a file, and give each test a tab of its own. */
export async function startBrowser() {
  const browser = await chromium.launch({
    executablePath: findChromium(),
    args: [
      "--disable-gpu",
      "--disable-quic",
      "--no-proxy-server",
      // Routing sees neither a redirect's next hop nor Chromium's own traffic, so names off loopback do not resolve.
      "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost",
    ],
  });
  return {
    /** A tab with its own cookies. `outside` lists its blocked requests, `errors` its script errors and CSP refusals. */
    async newTab(options: BrowserContextOptions = {}) {
      const context = await browser.newContext({ viewport: { width: 1280, height: 800 }, ...options });
      context.setDefaultTimeout(30_000);
      const outside: string[] = [];
      const errors: string[] = [];
      const isOutside = (url: URL) => /^https?:$/.test(url.protocol) && !LOOPBACK.has(url.hostname);
      await context.route(isOutside, (route) => route.abort("blockedbyclient"));
      context.on("request", (request) => {
        if (isOutside(new URL(request.url()))) outside.push(request.url());
      });
      context.on("weberror", (failure) => errors.push(failure.error().message));
      context.on("console", (message) => {
        if (message.text().includes("Content Security Policy")) errors.push(message.text());
      });
      return { page: await context.newPage(), outside, errors, close: () => context.close() };
    },
    stop: () => browser.close(),
  };
}

export type TestBrowser = Awaited<ReturnType<typeof startBrowser>>;

/** axe-core's serious and critical findings in a page or one frame, a line each. The tab needs JavaScript on. */
export async function seriousViolations(page: Pick<Page, "evaluate">) {
  // Evaluated, not added as a tag, because the pages' policy refuses inline scripts.
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate<axe.AxeResults>("axe.run({ iframes: false, preload: false })");
  return violations
    .filter(({ impact }) => impact === "serious" || impact === "critical")
    .flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`));
}

/** Presses Tab through a page. Lists each control that it never reaches, or whose focus is unmarked or covered. */
export async function keyboardFaults(page: Page) {
  const controls = await page.evaluateHandle(() => {
    const all = document.querySelectorAll("a[href], button, input, select, textarea, summary");
    return new Set([...all].filter((each) => each.checkVisibility() && !each.matches(":disabled, [type=radio]")));
  });
  const faults: string[] = [];
  const left = () => controls.evaluate((set) => [...set].map(({ outerHTML }) => `not reached: ${outerHTML}`));
  // A date takes several presses.
  for (let presses = 4 * (await left()).length; presses > 0; presses--) {
    await page.keyboard.press("Tab");
    const { fault, done } = await controls.evaluate((set) => {
      const focused = document.activeElement;
      if (!set.delete(focused)) return {};
      const [{ left, top, width, height }] = focused.getClientRects();
      const onTop = document.elementFromPoint(left + width / 2, top + Math.min(height / 2, 10));
      const marked = getComputedStyle(focused).outlineStyle !== "none";
      const problem = marked ? !focused.contains(onTop) && "covered" : "unmarked";
      return { fault: problem && `${problem}: ${focused.outerHTML}`, done: set.size === 0 };
    });
    if (fault) faults.push(fault);
    if (done) break;
  }
  return [...faults, ...(await left())];
}
