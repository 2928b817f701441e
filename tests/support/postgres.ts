import { throwawayPostgres } from "@/scripts/harness/throwaway";

/** One PostgreSQL for a whole run, of vitest or of Playwright. Each site gets a database of its own on it. */
export default async function startPostgres() {
  const postgres = await throwawayPostgres();
  process.env.TEST_POSTGRES_URL = postgres.url;
  return postgres.stop;
}
