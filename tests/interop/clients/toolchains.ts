import { join } from "node:path";
import { pythonClientBin } from "../../../scripts/clients/toolchain.ts";
import { root } from "../../support/suite.ts";

export const GO_CLIENT = join(root, "generated/go");
export const PYTHON_CLIENT = join(root, "generated/python");

/** The variables under which Python and mypy find the generated client. */
export const PYTHON_ENV = {
  PYTHONPATH: PYTHON_CLIENT,
  PYTHONDONTWRITEBYTECODE: "1",
  NO_PROXY: "*",
};

/** An interpreter with the client's dependencies and mypy. */
export function python() {
  return join(pythonClientBin(), "python");
}
