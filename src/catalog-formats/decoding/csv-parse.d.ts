/** The part that we use of csv-parse's browser build, which needs nothing from Node. */
export declare class Parser {
  constructor(options: {
    delimiter: string;
    record_delimiter: string[];
    relax_column_count: boolean;
    relax_quotes: boolean;
    ltrim: boolean;
    max_record_size: number;
  });
  /** Like `end`, it parses and reports any error before it returns. */
  write(text: string): void;
  end(): void;
  read(): string[] | null;
  on(event: "error", listener: (error: Error & { code: string }) => void): void;
}
