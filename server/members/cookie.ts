import { decode } from "next-auth/jwt";
import type { Config } from "../config";
import type { Caller } from "./caller";
import type { SignIns } from "./sign-ins";

/** next-auth's cookie. It holds only the id of a sign-in, so the database has the last word on it. */
export function createSignInCookie(config: Config, secret: string, signIns: SignIns) {
  const secure = config.PUBLIC_URL?.startsWith("https:") ?? false;
  const pattern = new RegExp(`(?:^|;)\\s*${secure ? "__Secure-" : ""}next-auth\\.session-token=([^;]+)`);
  const valueIn = (header: string | null | undefined) => pattern.exec(header ?? "")?.[1];

  async function signInId(header: string | null | undefined): Promise<string | undefined> {
    return (await decode({ token: valueIn(header), secret }).catch(() => null))?.sub;
  }

  return {
    secret,
    signInId,
    secure,
    isIn: (header: string | null | undefined) => valueIn(header) !== undefined,

    async identify(header: string | null | undefined): Promise<Caller> {
      const id = await signInId(header);
      return id ? ((await signIns.actors([id])).get(id) ?? null) : null;
    },
  };
}

export type SignInCookie = ReturnType<typeof createSignInCookie>;
