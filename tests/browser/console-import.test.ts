import { once } from "node:events";
import { createServer } from "node:http";
import { afterAll, expect, onTestFinished, test } from "vitest";
import { PHONE, seriousViolations, startBrowser } from "../support/browser.ts";
import { startFakeWooCommerce } from "../support/fake-woocommerce.ts";
import { item, openShop } from "../support/shop.ts";

const MARKUP = "<img src=x onerror=alert(1)>";

const [{ store, merchant }, browser] = await Promise.all([openShop(), startBrowser()]);
afterAll(() => browser.stop());

async function openPage(path, options = PHONE) {
  const { page, errors, close } = await browser.newTab(options);
  onTestFinished(async () => {
    await close();
    expect(errors).toEqual([]);
  });
  await page.goto(`${store.url}/console/import${path}`);
  await page.getByLabel("Merchant token").fill(store.token);
  await page.keyboard.press("Enter");
  await page.getByRole("button", { name: "Sign out" }).waitFor();
  return page;
}

async function expectSound(page) {
  const clipped = "[...document.querySelectorAll('html, .scroll')].some((box) => box.scrollWidth > box.clientWidth)";
  expect([await page.evaluate(clipped), await seriousViolations(page)]).toEqual([false, []]);
}

const pick = (page, text, name = "products.csv") =>
  page.getByLabel("Drop your products file").setInputFiles({ name, mimeType: "text/csv", buffer: Buffer.from(text) });
const buttonOf = (page, name) => page.getByRole("button", { name, exact: true });
const variantOf = async (id) => (await merchant.getCatalogProduct({ id })).variants[0];

async function pressByKeyboard(page, name) {
  const target = buttonOf(page, name);
  await target.waitFor();
  for (let presses = 0; !(await target.evaluate((element) => element.matches(":focus"))); presses++) {
    expect(presses).toBeLessThan(40);
    await page.keyboard.press("Tab");
  }
  await page.keyboard.press("Enter");
}

test("a dropped file's ambiguity is settled by keyboard, its text stays text, and only Import changes the store", async () => {
  const page = await openPage("");
  await expectSound(page);
  const text = `id;title;price;stock;<b>Shelf</b>\nrug;${MARKUP};1.250;4;A\nmat;Mat;;1;B\n`;
  const dataTransfer = await page.evaluateHandle(
    ([contents, name]) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([contents], name));
      return transfer;
    },
    [text, `${MARKUP}.csv`],
  );
  await page.dispatchEvent(".drop", "drop", { dataTransfer });
  await page.getByText("One question first").waitFor();
  await expectSound(page);
  await pressByKeyboard(page, "1250: the decimal mark is a comma");

  await buttonOf(page, "Import").waitFor();
  const shown = await page.locator("#import-result").innerText();
  for (const words of [`What ${MARKUP}.csv would do`, "$1,250.00", "<b>Shelf</b>", "Row 3"])
    expect(shown).toContain(words);
  expect(shown).not.toMatch(/--\w/);
  expect(await page.locator("main img, main b").count()).toBe(0);
  await expectSound(page);
  await expect(variantOf("rug")).rejects.toMatchObject({ code: "not_found" });

  await pressByKeyboard(page, "Import");
  await page.getByText("Agents can find the products.").waitFor();
  await expectSound(page);
  expect(await variantOf("rug")).toMatchObject({ price: 125000, stock: 4 });

  // The answer was about that file alone.
  await pick(page, text.replace("1.250", "2.500"));
  await page.getByText("One question first").waitFor();
});

test("the preview follows the options, and a commit whose reply is lost can be repeated", async () => {
  await store.stock(item("lamp", 1000, { stock: 2 }), item("vase", 500));
  const page = await openPage("", { colorScheme: "dark" });
  await pick(page, "id,title,price,stock\nlamp,lamp,12.00,9\n");
  await page.getByText("lamp: price $10.00 → $12.00; stock 2 → 9").waitFor();
  await page.getByLabel("Stock counts").selectOption("keep");
  await page.getByText("The store's own count stands for 1 variant.").waitFor();
  await page.getByLabel("Hide the products that the file lacks").check();
  await page.getByText("Taken off sale", { exact: true }).waitFor();
  await expectSound(page);

  await page.route("**/console/import", (route) => route.fetch().then(() => route.abort()), { times: 1 });
  await buttonOf(page, "Import").click();
  await page.getByRole("alert").getByText("safe to repeat").waitFor();
  await buttonOf(page, "Import").click();
  await page.getByText("products.csv is imported").waitFor();
  expect(await variantOf("lamp")).toMatchObject({ price: 1200, stock: 2 });
  expect((await merchant.getCatalogProduct({ id: "vase" })).hidden).toBe(true);
});

test("a file of counts sets the stock and nothing else, and tells of a count that fits no variant", async () => {
  await store.stock(item("stool", 3000, { stock: 2 }));
  const page = await openPage("");
  await pick(page, "id,stock\nstool,6\nghost,1\n");
  await page.getByText("stock counts only").waitFor();
  expect(await page.locator("#import-result").innerText()).toMatch(/Unmatched counts\s+1/);
  await buttonOf(page, "Import").click();
  await page.getByText("products.csv is imported").waitFor();
  expect(await variantOf("stool")).toMatchObject({ price: 3000, stock: 6 });
});

test("a file that is refused, overtaken by another import or canceled changes nothing", async () => {
  const page = await openPage("");
  await pick(page, "");
  await page.getByRole("alert").waitFor();
  await pick(page, "id,title,price\njug,Jug,5.00 EUR\n");
  await page.getByRole("alert").getByText("“Hide the products that the file lacks”").waitFor();
  await pick(page, "id,title,price\njug,Jug,5.00\n");
  await buttonOf(page, "Import").waitFor();
  await merchant.startImport({ currency: "USD" });
  await buttonOf(page, "Import").click();
  await page.getByRole("alert").getByText("a newer one replaced it").waitFor();
  await buttonOf(page, "Cancel").click();
  await page.getByText("Nothing was changed.").waitFor();
  await expect(variantOf("jug")).rejects.toMatchObject({ code: "not_found" });
});

test("a feed's state follows its fetch without a reload, and a held feed is accepted", async () => {
  let rows = 10;
  const server = createServer((_, response) =>
    response.end(
      `id,title,price,${MARKUP}\n${Array.from({ length: rows }, (_, n) => `cup-${n},Cup ${n},3.00,x\n`).join("")}`,
    ),
  );
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close().closeAllConnections());
  const page = await openPage("/feed");
  const state = page.locator("#state");
  await page.getByLabel("Feed address").fill("http://shop.example/feed.csv");
  await pressByKeyboard(page, "Save");
  await page.getByRole("link", { name: "Feed address cannot be fetched" }).waitFor();
  await page.getByLabel("Feed address").fill(`http://127.0.0.1:${server.address().port}/feed.csv`);
  await pressByKeyboard(page, "Save");
  await state.getByText("10 added").waitFor();
  expect(await state.innerText()).toContain(MARKUP);

  rows = 2;
  await pressByKeyboard(page, "Fetch now");
  await state.getByText("2, down from 10. If it is whole, accept it below.").waitFor();
  await expectSound(page);
  await pressByKeyboard(page, "It is whole: import it");
  await state.getByText("8 hidden").waitFor();

  await page.getByLabel("Fetch every").fill("30");
  await page.getByLabel("Feed address").fill("");
  await pressByKeyboard(page, "Save");
  await state.waitFor({ state: "detached" });
  expect((await merchant.getSettings()).feed).toBeUndefined();
});

test("the published feeds' page gives their addresses, and a report leads to the product", async () => {
  await store.stock({ ...item("bare", 100), title: MARKUP });
  const page = await openPage("/published");
  await page.getByText(`${store.url}/feeds/google.xml`).waitFor();
  await expectSound(page);
  await page.getByRole("link", { name: "See what Google would reject" }).click();
  await page.getByText("It has no picture").first().waitFor();
  await expectSound(page);
  await page.getByRole("link", { name: MARKUP }).click();
  await page.waitForURL(/products\/edit\?id=bare/);
});

test("WooCommerce is connected, set up and disconnected, and its keys are never shown", async () => {
  const shop = await startFakeWooCommerce();
  onTestFinished(() => shop.stop());
  const page = await openPage("/shop");
  await page.getByRole("link", { name: "Connect WooCommerce" }).click();
  await page.getByLabel("Shop address").fill(`${shop.url}/wp-admin/admin.php?page=wc-settings`);
  async function connect(secret) {
    await page.getByLabel("Consumer key").fill(shop.key);
    await page.getByLabel("Consumer secret").fill(secret);
    await pressByKeyboard(page, "Connect");
  }
  await connect("cs_wrong");
  await page.getByRole("alert").getByText(/keys/).waitFor();
  expect(await page.content()).not.toMatch(new RegExp(`cs_wrong|${shop.key}`));
  await expectSound(page);
  await connect(shop.secret);
  await page
    .locator("#state")
    .getByText(/products? read/)
    .waitFor();
  await expectSound(page);

  await page.getByLabel("A cart's link leads to").selectOption("shop");
  await pressByKeyboard(page, "Save");
  await page.getByText("The changes are saved.").waitFor();
  expect((await merchant.getSettings()).shop).toEqual({ checkout: "shop" });
  await page.getByText("Disconnect the shop").click();
  await pressByKeyboard(page, "Disconnect");
  await page.getByText("The shop is disconnected.").waitFor();
  expect((await merchant.getShop()).state).toBe("not_connected");
  expect(store.logs.join("\n")).not.toContain(shop.secret);
});
