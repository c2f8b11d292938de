// The package's own types extend Node's streams, which Worker code cannot see, so csv-stringify.d.ts stands in for them.
export { stringify } from "csv-stringify/browser/esm/sync";
