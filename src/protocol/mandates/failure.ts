/** The error codes of UCP's AP2 mandates extension. */
export type MandateCode =
  | "agent_missing_key"
  | "mandate_invalid_signature"
  | "mandate_expired"
  | "mandate_scope_mismatch"
  | "merchant_authorization_invalid"
  | "merchant_authorization_missing";

export class MandateError extends Error {
  override readonly name = "MandateError";
  readonly code: MandateCode;

  constructor(code: MandateCode, content: string) {
    super(content);
    this.code = code;
  }
}
