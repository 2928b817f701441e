import { execFileSync } from "node:child_process";
import fs from "node:fs";

/** A self-signed certificate for loopback, written into `folder`. */
export function loopbackCertificate(folder: string) {
  const [keyFile, certFile] = [`${folder}/privkey.pem`, `${folder}/fullchain.pem`];
  const request =
    "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -days 2 -subj /CN=localhost";
  const names = ["-addext", "subjectAltName=DNS:localhost,IP:127.0.0.1"];
  execFileSync("openssl", [...request.split(" "), ...names, "-keyout", keyFile, "-out", certFile], {
    stdio: "pipe",
  });
  return { certFile, key: fs.readFileSync(keyFile), cert: fs.readFileSync(certFile) };
}
