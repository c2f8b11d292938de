import { execFile } from "node:child_process";
import { generateKeyPairSync } from "node:crypto";
import { cpSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { PYTHON_CLIENT_NEEDS, pythonClientBin } from "../../scripts/clients/toolchain.ts";
import { run } from "../../scripts/tools.ts";
import { goNames, pythonNames } from "../released/client-names.ts";
import { missingFrom, PINNED_RELEASES, pinnedPath } from "../released/releases.ts";
import { agentProfile } from "../support/receiver.ts";
import { startStore } from "../support/store.ts";
import { root } from "../support/suite.ts";

const AGENT_PROFILE = "https://agent.example/.well-known/ucp";

describe.each(PINNED_RELEASES)("written for %s", (release) => {
  const scratch = mkdtempSync(join(tmpdir(), "tillhouse-released-"));
  const examples = join(scratch, "docs/examples");
  const signed = { AGENT_PROFILE, AGENT_KEY: join(scratch, "key.pem"), AGENT_KEY_ID: "key-1" };
  const commands = { Go: [join(scratch, "purchase")] };
  const stores = {};

  beforeAll(async () => {
    // The programs find the generated clients by a relative path, so they run from where they were released.
    cpSync(pinnedPath(release, "examples"), examples, { recursive: true });
    symlinkSync(join(root, "generated"), join(scratch, "generated"));
    const requirements = readFileSync(join(examples, "python/requirements.txt"), "utf8").trim().split("\n");
    expect(PYTHON_CLIENT_NEEDS).toEqual(expect.arrayContaining(requirements));
    commands.Python = [join(pythonClientBin(), "python"), "-B", join(examples, "python/purchase.py")];
    // With -mod=mod, the copy takes up newer dependencies of the client, as a user's `go mod tidy` would.
    run("go", ["build", "-mod=mod", "-buildvcs=false", "-o", commands.Go[0], "."], { cwd: join(examples, "go") });

    const { publicKey, privateKey } = generateKeyPairSync("ec", { namedCurve: "P-256" });
    writeFileSync(signed.AGENT_KEY, privateKey.export({ type: "pkcs8", format: "pem" }));
    const keys = [{ ...publicKey.export({ format: "jwk" }), kid: signed.AGENT_KEY_ID }];
    stores.unsigned = await startStore();
    stores.signed = await startStore({
      settings: {
        authenticate: ["catalog", "cart", "checkout", "completion", "order"],
        platforms: [{ profile_url: AGENT_PROFILE, profile: agentProfile({ release: "2026-08-25", keys }) }],
      },
    });
  });

  afterAll(async () => {
    await Promise.all(Object.values(stores).map((store) => store.stop()));
    rmSync(scratch, { recursive: true });
  });

  test.each([
    ["Python", "unsigned"],
    ["Python", "signed"],
    ["Go", "unsigned"],
    ["Go", "signed"],
  ])("the %s example, %s, is declined, pays and reads its order", async (language, manner) => {
    const { url, merchant } = stores[manner];
    const own = { STORE_URL: url, PYTHONPATH: join(root, "generated/python"), NO_PROXY: "*" };
    const env = { ...process.env, ...own, ...(manner === "signed" && signed) };
    const [program, ...args] = commands[language];
    const { stdout } = await promisify(execFile)(program, args, { env });
    const [, id] = /^Declined: .+\nOrdered .+: (\S+)\n$/.exec(stdout) ?? [];
    expect(await merchant.getMerchantOrder({ id }), stdout).toMatchObject({ id, status: "unfulfilled" });
  });

  test("the Python client keeps every name and parameter", () => {
    expect(missingFrom(pythonNames(), release, "python-names.txt")).toEqual([]);
  });

  test("the Go client keeps every name, with its type", () => {
    expect(missingFrom(goNames(), release, "go-names.txt")).toEqual([]);
  });
});
