import startPostgres from "@/tests/support/postgres";
import { findBrowser } from "./browser";

export default async function setup() {
  // Once, here: two workers unpacking the browser together would trip over each other.
  process.env.TEST_BROWSER = JSON.stringify(await findBrowser());
  return startPostgres();
}
