import { fileURLToPath } from "node:url";
import { serve } from "../../../npm/server.mjs";

// The site is served under a sub-path, so that an absolute address in it fails every test.
export default async function serveSite() {
  const site = fileURLToPath(new URL("../../../dist", import.meta.url));
  const { url, close } = await serve(site, { base: "/course/bagwise/" });
  process.env.BAGWISE_TEST_URL = url;
  return close;
}
