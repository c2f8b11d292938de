// The package's own types extend Node's streams, which Worker code cannot see, so csv-parse.d.ts stands in for them.
export { Parser } from "csv-parse/browser/esm";
