import { pageOf, searchQuery } from "@/lib/schemas/fields";
import { firstAdmin, member, newMember, person, personChange } from "@/lib/schemas/members";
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
  endpoint("GET /members", {
    summary: "Search members by name or address, newest first",
    who: "admin",
    query: searchQuery,
    reply: pageOf(person),
    run: ({ services, caller, query }) => services.people.list(caller, query),
  }),
  endpoint("PATCH /members/:id", {
    summary: "Promote, demote, suspend or restore a member",
    who: "admin",
    body: personChange,
    reply: person,
    run: ({ services, caller, id, body }) => services.people.update(caller, id, body),
  }),
  endpoint("DELETE /members/:id", {
    summary: "Delete a member",
    who: "admin",
    run: ({ services, caller, id }) => services.people.remove(caller, id),
  }),
];
