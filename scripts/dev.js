import { bundle, install, run } from "./prepare.js";

install();
bundle();
// Next reloads pages in place; a change to the server's own code restarts it, and sockets reconnect.
run(["tsx", "watch", "--clear-screen=false", "--exclude", ".next/**", "server/cli/main.ts", "--dev"]);
