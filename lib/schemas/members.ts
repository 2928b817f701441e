import { z } from "zod";
import { LIMITS } from "../limits";
import { email, optionalText, password, printable, word } from "./fields";

const ROLES = ["member", "admin"] as const;

export const member = z.object({
  id: z.string(),
  email: z.string(),
  name: z.string().nullable(),
  role: z.enum(ROLES),
});
export type Member = z.output<typeof member>;

export const newMember = z.object({ email, password, name: optionalText(LIMITS.name).nullish() });
export type NewMember = z.output<typeof newMember>;

export const linkToken = z.string().max(100);

export const firstAdmin = newMember.extend({ token: linkToken });

/** A member as the desk sees them. */
export const person = member.extend({ suspended: z.boolean(), createdAt: z.iso.datetime() });
export type Person = z.output<typeof person>;

export const personChange = z.strictObject({
  role: word(ROLES).optional(),
  suspended: z.boolean().optional(),
});
export type PersonChange = z.output<typeof personChange>;

export const passwordProof = z.object({ currentPassword: printable.max(LIMITS.passwordMax, "is too long") });
export const passwordChange = passwordProof.extend({ password });
