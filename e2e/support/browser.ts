import fs from "node:fs";
import path from "node:path";

const NAMES = ["chromium", "chromium-browser", "google-chrome"];

/** Chromium from CHROMIUM_PATH or PATH; else on Linux the one that comes from npm, and elsewhere the installed Chrome. */
export async function findBrowser() {
  const onPath = process.env.PATH.split(path.delimiter).flatMap((folder) =>
    NAMES.map((name) => path.join(folder, name)),
  );
  const executablePath = process.env.CHROMIUM_PATH ?? onPath.find((file) => fs.existsSync(file));
  if (executablePath) return { executablePath };
  if (process.platform !== "linux") return { channel: "chrome" };

  // This makes the package unpack the libraries that a bare machine lacks.
  process.env.AWS_EXECUTION_ENV ??= "AWS_Lambda_nodejs20.x";
  const { default: chromium } = await import("@sparticuz/chromium");
  return { executablePath: await chromium.executablePath() };
}
