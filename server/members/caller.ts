import { Problem } from "@/lib/problem";
import type { Member } from "@/lib/schemas/members";
import { VISITOR } from "../channels/directory";
import type { Subscriber } from "../channels/permissions-router";

/** A member, and how they proved it. */
export type Actor = Member & { signIn?: { id: string; expiresAt: number } };

/** Whoever is asking. Null is a visitor. */
export type Caller = Actor | null;

export const presentMember = ({ id, email, name, role }: Member): Member => ({ id, email, name, role });

/** How the desk's records name an actor. */
export const actorName = (actor: Actor) => actor.name ?? actor.email;

export function toSubscriber(caller: Pick<Member, "id" | "role"> | null): Subscriber {
  return caller ? { id: caller.id, type: caller.role === "admin" ? "Admin" : "Member" } : VISITOR;
}

export function requireMember(caller: Caller): Actor {
  if (!caller) throw new Problem("unauthenticated", "Sign in first.");
  return caller;
}

export function requireAdmin(caller: Caller): Actor {
  const actor = requireMember(caller);
  if (actor.role !== "admin") throw new Problem("forbidden", "Only an admin can do that.");
  return actor;
}
