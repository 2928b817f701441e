import { firstAdmin, member, newMember } from "@/lib/schemas/members";
import { endpoint } from "./endpoint";

export const memberEndpoints = [
  endpoint("POST /members", {
    summary: "Create an account",
    who: "anyone",
    body: newMember,
    reply: member,
    status: 201,
    run: ({ services, body, address }) => services.signUp(body, address),
  }),
  endpoint("POST /setup", {
    summary: "Create the first admin with the link printed at start",
    who: "anyone",
    body: firstAdmin,
    reply: member,
    status: 201,
    run: ({ services, body }) => services.firstAdmin.claim(body),
  }),
];
