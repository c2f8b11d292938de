/** An HTTP request whose body has been read, within the limit. Signatures are checked against it. */
export interface Incoming {
  method: string;
  url: URL;
  headers: Headers;
  body: Uint8Array<ArrayBuffer>;
}
