import fs from "node:fs";
import { request } from "node:http";
import os from "node:os";
import path from "node:path";
import { afterAll, afterEach, beforeAll, describe, expect, test, vi } from "vitest";
import { pageCommand } from "../../npm/command.mjs";
import { serve } from "../../npm/server.mjs";

let folder: string;
let server: Awaited<ReturnType<typeof serve>>;

beforeAll(async () => {
  folder = fs.mkdtempSync(path.join(os.tmpdir(), "bagwise-"));
  fs.mkdirSync(path.join(folder, "site/assets"), { recursive: true });
  for (const name of ["site/index.html", "site/assets/a b.wasm", "private.txt", "site-private.txt"]) {
    fs.writeFileSync(path.join(folder, name), name);
  }
  server = await serve(path.join(folder, "site"));
});

afterAll(() => {
  server.close();
  fs.rmSync(folder, { recursive: true });
});

/** Sends the path as written; `fetch` would resolve its dots first. */
function statusOf(target: string, method = "GET") {
  return new Promise((resolve, reject) => {
    request(server.url, { path: target, method }, (response) => resolve(response.resume().statusCode))
      .on("error", reject)
      .end();
  });
}

describe("the server", () => {
  test("gives files with their types, on the loopback address", async () => {
    expect(new URL(server.url).hostname).toBe("127.0.0.1");
    expect(await (await fetch(`${server.url}?step=3`)).text()).toBe("site/index.html");
    const wasm = await fetch(`${server.url}assets/a%20b.wasm`);
    expect(wasm.headers.get("content-type")).toBe("application/wasm");
  });

  test.each([
    "/../private.txt",
    "/%2e%2e/private.txt",
    "/assets/..%2f..%2fprivate.txt",
    "/..%5cprivate.txt",
    "/../site-private.txt",
    "/index.html%00",
    "/%",
    "/assets",
    "/missing.js",
  ])("finds nothing at %s", async (target) => {
    expect(await statusOf(target)).toBe(404);
  });

  test("only reads", async () => {
    expect(await statusOf("/", "PUT")).toBe(405);
  });
});

describe("bagwise-page", () => {
  afterEach(() => {
    process.exitCode = undefined;
    vi.restoreAllMocks();
  });

  async function refusalOf(...args: string[]) {
    const printed = vi.spyOn(console, "error").mockImplementation(() => {});
    await pageCommand(args);
    return { status: process.exitCode, message: printed.mock.calls[0][0] };
  }

  test.each([
    [["--port", "eighty"], '"eighty"'],
    [["--port", "65536"], "0 to 65535"],
    [["--port"], "--port"],
    [["--prot", "1"], "--prot"],
    [["solve"], "solve"],
  ])("refuses %j, naming the cause", async (args, cause) => {
    expect(await refusalOf(...args)).toEqual({ status: 2, message: expect.stringContaining(cause) });
  });

  test("says when its port is taken", async () => {
    const { port } = new URL(server.url);
    const message = expect.stringContaining(`port ${port} is in use`);
    expect(await refusalOf("--port", port)).toEqual({ status: 1, message });
  });
});
