// One file, so that no two tests change a real shop at once.
import "../../shops/woocommerce/catalog.ts";
import "../../shops/woocommerce/selling.ts";
import "./woocommerce-orders.ts";
import "./woocommerce-faults.ts";
