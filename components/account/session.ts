import { request } from "@/lib/api-client";

/** next-auth's own client turns every failure into a redirect; this one keeps the reason. */
async function post(action: string, fields: Record<string, string> = {}): Promise<void> {
  const { csrfToken } = await request<{ csrfToken: string }>("/api/auth/csrf");
  const body = new URLSearchParams({ ...fields, csrfToken, json: "true" });
  await request(`/api/auth/${action}`, { method: "POST", body });
}

export const signIn = (email = "", password = "") => post("callback/credentials", { email, password });

export const signOut = () => post("signout");
