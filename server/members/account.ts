import { invalid } from "@/lib/problem";
import type { Core } from "../core";
import type { Tx } from "../db/client";
import type { Outbox } from "../log/commit";
import { type Caller, requireMember } from "./caller";
import { hashPassword } from "./passwords";
import { endAllSignIns, type SignIns } from "./sign-ins";

/** Whoever knew the old password, holds a cookie or holds a reset link is shut out. */
export async function replacePassword(tx: Tx, outbox: Outbox, memberId: string, passwordHash: string) {
  await tx.member.update({ where: { id: memberId }, data: { passwordHash, links: { deleteMany: {} } } });
  await endAllSignIns(tx, outbox, memberId);
}

/** What members can do to their own account. */
export function createAccount({ commit }: Core, signIns: SignIns) {
  async function requirePassword(caller: Caller, currentPassword: string, address: string) {
    const member = requireMember(caller);
    if (await signIns.checkPassword(member.email, currentPassword, address)) return member;
    throw invalid("currentPassword", "That is not your current password.");
  }

  return {
    async changePassword(
      caller: Caller,
      input: { currentPassword: string; password: string },
      address: string,
    ) {
      const { id } = await requirePassword(caller, input.currentPassword, address);
      const passwordHash = await hashPassword(input.password);
      await commit((tx, outbox) => replacePassword(tx, outbox, id, passwordHash));
    },
  };
}
