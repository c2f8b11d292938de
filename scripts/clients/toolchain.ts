import { pythonEnv } from "../tools.ts";

/** The Python client's dependencies, at the versions that it is checked with. */
export const PYTHON_CLIENT_NEEDS = [
  "attrs==25.4.0",
  "http-message-signatures==3.0.0",
  "httpx==0.28.1",
  "joserfc==1.8.0",
  "rfc8785==0.1.4",
  "standardwebhooks==1.4.2",
];

/** The `bin` directory of an environment with those and mypy, but not the client itself. */
export function pythonClientBin(): string {
  return pythonEnv("python-client", [...PYTHON_CLIENT_NEEDS, "mypy==2.5.0"]);
}
