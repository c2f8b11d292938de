/** One small catalog of our own in each format. Every sample has a price over a thousand and a letter beyond ASCII. */
export const SHOPIFY = [
  "Handle|Title|Body (HTML)|Vendor|Type|Tags|Published|Option1 Name|Option1 Value|Variant SKU|Variant Grams|Variant Inventory Tracker|Variant Inventory Qty|Variant Inventory Policy|Variant Price|Variant Compare At Price|Variant Requires Shipping|Variant Taxable|Variant Barcode|Image Src|Status",
  "tee|Café Tee|<p>Soft &amp; light.</p><script>track()</script><ul><li>Cotton</li></ul>|Loom|Shirts|summer, cotton|true|Size|Small|TEE|200|shopify|4|deny|19.99|24.99|true|true|'0012345678905|https://img.example/tee front.jpg|active",
  "tee||||||||Large|TEE|250|shopify|-2|continue|21.50||true|true|||",
  "tee|||||||||||||||||||https://img.example/back.jpg|",
  "course|Sewing Course|Twelve lessons.|Loom|||true|Title|Default Title||0||7|deny|1249.00||false|false|||active",
  "cap|Cap||Loom|||true|Title|Default Title||80|shopify|3|deny|9.00||true|true|||draft",
].map((row) => row.split("|"));

export const WOOCOMMERCE = [
  "ID|Type|SKU|Name|Published|Description|Tax status|In stock?|Stock|Weight (kg)|Sale price|Regular price|Categories|Images|Parent|Attribute 1 name|Attribute 1 value(s)",
  "12|variation|jug-s|Crème Jug - Small|1||taxable|1|5||17.50|20.00|||id:10|Size|Small",
  "10|variable|jug|Crème Jug|1|Stoneware.\\nHolds a litre.|taxable|1||0.45|||Kitchen > Jugs, Salt &amp; Pepper\\, Oil|https://img.example/w_9,h_9/a.jpg, https://img.example/b.jpg||Size|Small, Large",
  "13|variation|jug-l|Crème Jug - Large|1||taxable|0||0.9||26.00|||jug|Size|Large",
  "20|simple, downloadable, virtual|plans|Kiln Plans|'-1||none|1||||1100.00|||||",
].map((row) => row.split("|"));

export const GOOGLE = [
  "id|item_group_id|title|description|link|image_link|availability|price|sale_price|color|shipping_weight",
  "Lamp/01|lamp|Décor Lamp - Red|A lamp.|https://shop.example/lamp|https://img.example/red.jpg|in_stock|40.00 EUR|35.50 EUR|Red|1.5 kg",
  'desk||Desk 60" Wide|A desk.|https://shop.example/desk|https://img.example/desk.jpg|preorder|1300.00 EUR||Oak|',
  "Lamp/02|lamp|Décor Lamp - Sea Blue|A lamp.|https://shop.example/lamp|https://img.example/blue.jpg|out of stock|42.00 EUR||Sea Blue|3 lb",
].map((row) => row.split("|"));

export const SPREADSHEET = [
  "Title|Price|Stock|Description|Image|Size",
  "Piñata|12.50|40|Paper, with a loop; no sweets|https://img.example/pinata.jpg|",
  "Rug|890.00|5|Wool||Small",
  "Rug|1450.90|2|||Large",
].map((row) => row.split("|"));

export function feedOf([header, ...rows], declaration = '<?xml version="1.0"?>') {
  const items = rows.map((row) => {
    const fields = header.map((name, index) => `<g:${name}>${row[index]}</g:${name}>`).join("");
    return `<item><g:shipping><g:price>4.99 EUR</g:price></g:shipping>${fields}</item>`;
  });
  return `${declaration}\n<rss xmlns:g="http://base.google.com/ns/1.0"><channel><title>Shop</title>\n${items.join("\n")}\n</channel></rss>\n`;
}
