import { randomUUID } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import type pg from "pg";
import { OperatorError } from "../operator-error";
import { packagePath } from "../paths";
import { sha256 } from "../secrets";

export type Migration = { name: string; sql: string };

const MIGRATION_LOCK = 0x53746f70;

export function readMigrations(): Migration[] {
  const folder = packagePath("prisma/migrations");
  return readdirSync(folder)
    .filter((name) => /^\d+_/.test(name))
    .sort()
    .map((name) => ({
      name,
      sql: readFileSync(`${folder}/${name}/migration.sql`, "utf8").replaceAll("\r\n", "\n"),
    }));
}

/**
 * Applies what is missing and records it in Prisma's own table, without Prisma's native engine.
 * Nodes that start together take turns: the lock is held until `client` disconnects.
 */
export async function migrate(client: pg.Client, migrations = readMigrations()): Promise<void> {
  await client.query("SELECT pg_advisory_lock($1)", [MIGRATION_LOCK]);
  await client.query(`CREATE TABLE IF NOT EXISTS _prisma_migrations (
    id varchar(36) PRIMARY KEY, checksum varchar(64) NOT NULL, finished_at timestamptz,
    migration_name varchar(255) NOT NULL, logs text, rolled_back_at timestamptz,
    started_at timestamptz NOT NULL DEFAULT now(), applied_steps_count integer NOT NULL DEFAULT 0)`);
  const { rows: applied } = await client.query<{ name: string; checksum: string }>(
    "SELECT migration_name AS name, checksum FROM _prisma_migrations WHERE finished_at IS NOT NULL",
  );

  for (const { name, checksum } of applied) {
    const known = migrations.find((migration) => migration.name === name);
    if (!known) {
      throw new OperatorError(
        `The database was written by a newer Stop Press (migration ${name}). Upgrade this one, or restore a backup made with this version.`,
      );
    }
    if (sha256(known.sql) !== checksum) {
      throw new OperatorError(
        `Migration ${name} has been edited since it was applied. Put the original file back.`,
      );
    }
  }

  for (const { name, sql } of migrations) {
    if (applied.some((done) => done.name === name)) continue;
    await client.query("BEGIN");
    await client.query(sql);
    await client.query(
      `INSERT INTO _prisma_migrations (id, checksum, migration_name, finished_at, applied_steps_count)
       VALUES ($1, $2, $3, now(), 1)`,
      [randomUUID(), sha256(sql), name],
    );
    await client.query("COMMIT");
  }
}
