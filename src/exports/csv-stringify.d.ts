/** The part that we use of csv-stringify's browser build, which needs nothing from Node. */
export declare function stringify(
  rows: (string | number | undefined)[][],
  options: {
    record_delimiter: "windows";
    escape_formulas: boolean;
    quoted_match: RegExp;
    cast: { string(text: string): string };
  },
): string;
