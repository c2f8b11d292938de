// The Worker runs without Node's APIs, yet Stripe's declarations ask for Node's types. tsconfig.json points that
// request here. Cloudflare's types declare the names below as `any`; coming first, these make any use of them an error.
declare var Buffer: unknown;
declare var process: unknown;
declare var global: unknown;
