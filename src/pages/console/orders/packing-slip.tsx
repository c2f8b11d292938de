import { Hono } from "hono";
import { localTime } from "../../../commerce/local-time.ts";
import { type App, contextOf } from "../../../transports/http.ts";
import { Notice } from "../../layout.tsx";
import { merchantOf, show, Table } from "../frame.tsx";
import { nameOf, orderPath } from "./list.tsx";
import { addressOf, parcelOf } from "./order.tsx";

export const packingSlip = new Hono<App>().get("/:id/packing-slip", async (c) => {
  const order = await merchantOf(c).getMerchantOrder({ id: c.req.param("id") });
  const { name, contact = {}, time_zone } = contextOf(c).config.settings;
  const parcel = parcelOf(order);
  const shipped = new Set(parcel?.line_items.map(({ id }) => id));
  const lines = order.line_items.filter(({ id, quantity }) => shipped.has(id) && quantity.total > 0);
  // Once all has left, the slip is a copy of the whole order.
  const open = lines.some(({ quantity }) => quantity.fulfilled < quantity.total);
  const packed = lines
    .map((line) => ({ ...line, units: line.quantity.total - (open ? line.quantity.fulfilled : 0) }))
    .filter(({ units }) => units > 0 && order.status !== "canceled");
  const collector = [nameOf(order.buyer), order.buyer.email, order.buyer.phone_number].filter(Boolean).join("\n");
  const back = { href: orderPath(order.id), label: `Order ${order.label}` };
  return show(
    c,
    { section: "Orders", title: "Packing slip", back, form: true, script: "console-print" },
    <>
      <p class="unprinted">
        <button type="button" class="primary" id="print">
          Print
        </button>
      </p>
      {packed.length === 0 && <Notice tone="warning">This order has nothing to pack.</Notice>}
      <article class="card stack slip">
        <div class="row spread">
          <h2>{name}</h2>
          <p>
            Order {order.label} · {localTime(Date.parse(order.created_at), time_zone).slice(0, 10)}
          </p>
        </div>
        <div>
          <h3>{order.pickup ? `Do not ship: pickup at ${order.pickup.name}` : "Ship to"}</h3>
          <p class="prose">
            {order.pickup ? `For ${collector || "the holder of this order number"}` : addressOf(parcel?.destination)}
          </p>
          {!order.pickup && <p class="muted small">{parcel?.description}</p>}
        </div>
        <Table name="items to pack" columns={["Item"]} figures={["Quantity"]}>
          {packed.map(({ item, sku, quantity, units }) => (
            <tr>
              <td>
                {item.title}
                <div class="muted small">{sku}</div>
              </td>
              <td class="number">{units < quantity.total ? `${units} of ${quantity.total}` : units}</td>
            </tr>
          ))}
        </Table>
        <p class="prose small">
          {["Thank you for your order.", contact.address, contact.email, contact.phone, contact.url]
            .filter(Boolean)
            .join("\n")}
        </p>
      </article>
    </>,
  );
});
