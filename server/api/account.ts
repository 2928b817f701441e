import { passwordChange } from "@/lib/schemas/members";
import { endpoint } from "./endpoint";

export const accountEndpoints = [
  endpoint("PUT /me/password", {
    summary: "Change your password, which ends all your sign-ins",
    who: "member",
    body: passwordChange,
    run: ({ services, caller, body, address }) => services.account.changePassword(caller, body, address),
  }),
];
