import { expect, test } from "vitest";
import { metersBetween } from "../../src/commerce/locations/search.ts";
import { agentFor, codesOf } from "../support/agent.ts";
import { item, openShop } from "../support/shop.ts";
import { downtown, kiosk, locations } from "./places.ts";

const SEARCH = "dev.ucp.common.location.search";
const { store } = await openShop({
  settings: { locations },
  products: [item("mug", 1000, { stock: 3 }), item("gone", 1000, { stock: 0 })],
});
const agent = agentFor(store);
const search = (body) => agent.call("POST", "/locations/search", body);
const found = async (body) => (await search(body)).locations.map(({ id }) => id);

test("a distance is measured over the ellipsoid", () => {
  // A degree of the equator, and a quarter of a meridian, as WGS 84 defines them.
  expect(metersBetween({ latitude: 0, longitude: 179.5 }, { latitude: 0, longitude: -179.5 })).toBeCloseTo(
    111_319.49,
    1,
  );
  expect(metersBetween({ latitude: 0, longitude: 0 }, { latitude: 90, longitude: 0 })).toBeCloseTo(10_001_965.73, 1);
});

test.each([
  [{}, ["downtown", "kiosk", "showroom"]],
  [{ query: "shops in California" }, ["downtown"]],
  [{ query: "Lisbon" }, []],
  [{ distance: { center: { latitude: 40.7, longitude: -74 }, max: 2300 } }, ["kiosk"]],
  [{ distance: { center: { latitude: 40.7, longitude: -74 }, max: 2200 } }, []],
  [{ distance: { center: kiosk.geo, max: 9_000_000 } }, ["kiosk", "downtown"]],
  [{ filters: { amenities: ["dev.ucp.amenity.shopping.in_store_pickup"] } }, ["downtown", "kiosk"]],
  [{ filters: { amenities: ["dev.ucp.amenity.parking", "com.example.pool"] } }, []],
  [{ filters: { items: ["mug"] } }, ["downtown", "kiosk"]],
  [{ filters: { items: ["mug", "gone"] } }, []],
])("a search for %j finds %j", async (body, ids) => {
  expect(await found(body)).toEqual(ids);
});

test.each([
  ["at opening time in winter", "2040-01-09T17:00:00Z", ["downtown"]],
  ["a minute before it", "2040-01-09T16:59:00Z", []],
  ["an hour earlier in summer", "2040-07-09T16:00:00Z", ["downtown"]],
  ["at closing time, written with another offset", "2040-07-10T09:00:00+09:00", []],
  ["on the last day of a closure", "2040-07-05T12:00:00-07:00", []],
  ["on the day after it", "2040-07-06T12:00:00-07:00", ["downtown"]],
  ["after the midnight that ends a Friday", "2040-07-07T02:59:00-04:00", ["kiosk"]],
  ["after the midnight that begins one", "2040-07-06T02:00:00-04:00", []],
])("hours are local: %s", async (_when, open_at, ids) => {
  expect(await found({ filters: { hours: { open_at } } })).toEqual(ids);
});

test.each([
  [{ filters: { hours: { open_at: "2040-02-30T10:00:00Z" } } }, "$.filters.hours.open_at"],
  [{ filters: { hours: { open_at: "2040-02-03T10:00:00" } } }, "$.filters.hours.open_at"],
  [{ filters: { wheelchair: true } }, "$.filters"],
  [{ serves: { point: kiosk.geo } }, "$.serves"],
  [{ distance: { center: { latitude: 91, longitude: 0 }, max: 1 } }, "$.distance.center.latitude"],
  [{ pagination: { cursor: "next" } }, "$.pagination.cursor"],
])("%j is refused, and not passed over", async (body, path) => {
  expect(await agent.send("POST", "/locations/search", body)).toMatchObject({ status: 400, body: { path } });
});

test("a search is paged, and a lookup treats a hidden location as unknown", async () => {
  const { pagination } = await search({ pagination: { limit: 2 } });
  expect(await found({ pagination: { cursor: pagination.cursor } })).toEqual(["showroom"]);
  const reply = await agent.call("POST", "/locations/lookup", { ids: ["depot", "downtown", "downtown", "none"] });
  expect(reply.locations).toMatchObject([{ id: "downtown", hours: downtown.hours, address: downtown.address }]);
  expect(codesOf(reply)).toEqual(["not_found", "not_found"]);
});

test("a question about hours or pickup is answered from the locations", async () => {
  await store.configure({ ask: true });
  expect(JSON.stringify(await agent.ask("What are your opening hours in Sacramento?"))).toMatch(/Friday: 09:00–17:00/);
  const pickup = JSON.stringify(await agent.ask("Do you offer pickup?"));
  expect(pickup).toMatch(/Downtown shop.*Night kiosk/);
  expect(pickup).not.toMatch(/Showroom|Depot/);
});

test.each([
  [{ timezone: "PST" }, "timezone"],
  [{ address: { ...downtown.address, postal_code: "9581" } }, "address.postal_code"],
  [{ hours: [{ day: "monday", opens: "09:00", closes: "09:00" }] }, "hours[0].closes"],
  [
    { exception_hours: [{ valid_from: "2040-02-02", valid_through: "2040-02-01" }] },
    "exception_hours[0].valid_through",
  ],
  [{ exception_hours: [...downtown.exception_hours, ...downtown.exception_hours] }, "exception_hours[1].valid_from"],
  [{ id: "kiosk" }, "id"],
])("a location with %j is not saved", async (change, field) => {
  await expect(store.configure({ locations: [kiosk, { ...downtown, ...change }] })).rejects.toMatchObject({
    data: { path: `$.locations[1].${field}` },
  });
});

test("locations are advertised only while there is one to show", async () => {
  const published = async () => {
    const [profile, guide] = await Promise.all(
      ["/.well-known/ucp", "/llms.txt"].map((path) => fetch(store.url + path)),
    );
    return [SEARCH in (await profile.json()).ucp.capabilities, (await guide.text()).includes("POST /locations/")];
  };
  expect(await published()).toEqual([true, true]);
  await store.configure({ locations: [{ ...downtown, hidden: true }] });
  expect(await published()).toEqual([false, false]);
  expect((await agent.send("POST", "/locations/search", {})).body.locations).toBeUndefined();
});
