import { build, install } from "./prepare.js";

install();
build();
// In this process, so that signals reach the server itself.
await import(new URL("../dist/stoppress.js", import.meta.url).href);
