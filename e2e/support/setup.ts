import startPostgres from "@/tests/support/postgres";
import { findBrowsers } from "./browser";

export default async function setup() {
  // Once, here: two workers unpacking the browser together would trip over each other.
  process.env.TEST_BROWSERS = JSON.stringify(await findBrowsers());
  return startPostgres();
}
