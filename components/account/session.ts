import { request } from "@/lib/api-client";
import { localStore } from "@/lib/local-store";

/** next-auth's own client turns every failure into a redirect; this one keeps the reason. */
async function post(action: string, fields: Record<string, string> = {}): Promise<void> {
  const { csrfToken } = await request<{ csrfToken: string }>("/api/auth/csrf");
  const body = new URLSearchParams({ ...fields, csrfToken, json: "true" });
  await request(`/api/auth/${action}`, { method: "POST", body });
}

const DAY_MS = 86_400_000;
const renewedAt = localStore<number>("stoppress:renewed");

export async function signIn(email = "", password = ""): Promise<void> {
  await post("callback/credentials", { email, password });
  renewedAt.write(Date.now());
}

/** Asking next-auth for the session gives the cookie and its sign-in their full life again. */
export async function renewSignIn(): Promise<void> {
  if (Date.now() - (renewedAt.read() ?? 0) < DAY_MS) return;
  await request("/api/auth/session");
  renewedAt.write(Date.now());
}

export const signOut = () => post("signout");
