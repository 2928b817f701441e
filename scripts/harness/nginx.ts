import { spawnSync } from "node:child_process";
import fs from "node:fs";
import { launch } from "./process";
import { throwawayFolder } from "./throwaway";

const NGINX = "/usr/sbin/nginx";

export const hasNginx = () => spawnSync(NGINX, ["-v"]).status === 0;

/** Debian's nginx with one worker and files of its own. `http` is the inside of its http block. */
export async function startNginx(http: string, main = "") {
  const folder = throwawayFolder();
  const temporary = ["client_body", "proxy", "fastcgi", "uwsgi", "scgi"].map(
    (use) => `${use}_temp_path ${use};`,
  );
  fs.writeFileSync(
    `${folder}/nginx.conf`,
    `${main} daemon off; pid nginx.pid; error_log stderr notice; worker_processes 1;
     events { worker_connections 15000; }
     http { access_log off; ${temporary.join(" ")}\n${http}\n}`,
  );
  const nginx = launch([NGINX, "-p", folder, "-c", "nginx.conf", "-e", "stderr"]);
  void nginx.exited.then(() => fs.rmSync(folder, { recursive: true }));
  const [, worker] = await nginx.printed(/start worker process (\d+)/);
  return { ...nginx, workerPid: Number(worker) };
}
