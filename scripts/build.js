// Builds all that the package ships. npm runs it before packing, and when installing from git.
import fs from "node:fs";
import path from "node:path";
import { build, install, root, run } from "./prepare.js";

if (!fs.existsSync(path.join(root, "node_modules/esbuild"))) install();
build();

const types = path.join(root, "dist/types");
const options =
  "--ignoreConfig --declaration --emitDeclarationOnly --strict --skipLibCheck --target es2023 --moduleResolution bundler";
run(["tsc", "lib/realtime/client.ts", ...options.split(" "), "--rootDir", "lib", "--outDir", types]);

// Node's own resolution, which a user's compiler may follow, wants the extension.
for (const name of fs
  .readdirSync(types, { recursive: true, encoding: "utf8" })
  .filter((name) => name.endsWith(".d.ts"))) {
  const file = path.join(types, name);
  fs.writeFileSync(file, fs.readFileSync(file, "utf8").replace(/((?:from |import\()"\.[^"]+)"/g, '$1.js"'));
}
