import { alert, newAlert, publishHeaders } from "@/lib/schemas/alerts";
import { pageOf, pageQuery } from "@/lib/schemas/fields";
import { endpoint } from "./endpoint";

export const alertEndpoints = [
  endpoint("POST /alerts", {
    summary: "Send an alert",
    who: "admin",
    body: newAlert,
    headers: publishHeaders,
    reply: alert,
    status: 201,
    run: ({ services, caller, body, headers }) => services.publish(caller, body, headers["idempotency-key"]),
  }),
  endpoint("GET /alerts", {
    summary: "List the alerts you may see, newest first",
    who: "anyone",
    query: pageQuery,
    reply: pageOf(alert),
    run: ({ services, caller, query }) => services.history.list(caller, query),
  }),
  endpoint("GET /alerts/:id", {
    summary: "Read one alert",
    who: "anyone",
    reply: alert,
    run: ({ services, caller, id }) => services.history.get(caller, id),
  }),
];
