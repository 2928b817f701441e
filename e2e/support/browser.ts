import fs from "node:fs";
import path from "node:path";

const NAMES = ["chromium", "chromium-browser", "google-chrome"];

function installed() {
  const onPath = process.env.PATH.split(path.delimiter).flatMap((folder) =>
    NAMES.map((name) => path.join(folder, name)),
  );
  const executablePath = process.env.CHROMIUM_PATH ?? onPath.find((file) => fs.existsSync(file));
  return executablePath && { executablePath };
}

async function shellFromNpm() {
  if (process.platform !== "linux" || process.arch !== "x64") return undefined;
  // This makes the package unpack the libraries that a bare machine lacks.
  process.env.AWS_EXECUTION_ENV ??= "AWS_Lambda_nodejs20.x";
  const { default: chromium } = await import("@sparticuz/chromium");
  return { executablePath: await chromium.executablePath() };
}

/** A headless shell opens a window in a third of the time, but only a whole browser has notifications. Each stands in for the other. */
export async function findBrowsers() {
  const [whole, shell] = [installed(), await shellFromNpm()];
  return { whole: whole ?? shell ?? { channel: "chrome" }, shell: shell ?? whole ?? { channel: "chrome" } };
}
