// The quick part of the suite. tests/interop/shops/woocommerce.test.ts is the whole of it.
import "./catalog.ts";
import "./selling.ts";
