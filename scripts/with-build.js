// Runs a TypeScript script that needs the production build.
import { build, install, run } from "./prepare.js";

install();
build();
run(["tsx", ...process.argv.slice(2)]);
