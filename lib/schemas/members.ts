import { z } from "zod";
import { LIMITS } from "../limits";
import { email, optionalText, password } from "./fields";

export const member = z.object({
  id: z.string(),
  email: z.string(),
  name: z.string().nullable(),
  role: z.enum(["member", "admin"]),
});
export type Member = z.output<typeof member>;

export const newMember = z.object({ email, password, name: optionalText(LIMITS.name).nullish() });
export type NewMember = z.output<typeof newMember>;

export const linkToken = z.string().max(100);

export const firstAdmin = newMember.extend({ token: linkToken });
