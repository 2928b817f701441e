import { spawn } from "node:child_process";
import { once } from "node:events";
import os from "node:os";

type Options = { env?: Record<string, string | number | undefined>; cwd?: string };

/** A child process that sees only the settings it is given, and does not outlive this one. */
export function launch([program = "", ...args]: string[], { env, cwd = os.tmpdir() }: Options = {}) {
  const { PATH, HOME } = process.env;
  const child = spawn(program, args, { cwd, env: { PATH, HOME, ...env } as unknown as NodeJS.ProcessEnv });
  let output = "";
  const listeners = new Set<() => void>();
  for (const stream of [child.stdout, child.stderr]) {
    stream.setEncoding("utf8").on("data", (text) => {
      output += text;
      for (const listener of listeners) listener();
    });
  }
  const end = () => child.kill("SIGTERM");
  process.setMaxListeners(0).on("exit", end);
  const exited = once(child, "close").then(([code]): number | null => {
    process.off("exit", end);
    return code;
  });

  return {
    pid: child.pid as number,
    stdin: child.stdin,
    exited,
    output: () => output,

    /** Resolves to the first match in its output, and rejects if it exits without one. */
    printed: (pattern: RegExp) =>
      new Promise<RegExpExecArray>((resolve, reject) => {
        const look = () => {
          const match = pattern.exec(output);
          if (match && listeners.delete(look)) resolve(match);
        };
        listeners.add(look);
        look();
        exited.then(
          () => reject(new Error(`${program} exited before printing ${pattern}:\n${output}`)),
          reject,
        );
      }),

    stop(signal: NodeJS.Signals = "SIGTERM") {
      child.kill(signal);
      return exited;
    },
  };
}

export type Launched = ReturnType<typeof launch>;
