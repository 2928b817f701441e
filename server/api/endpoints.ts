import { accountEndpoints } from "./account";
import { alertEndpoints } from "./alerts";
import { deskEndpoints } from "./desk";
import { memberEndpoints } from "./members";
import { paperEndpoints } from "./paper";
import { pushEndpoints } from "./push";
import { subscriptionEndpoints } from "./subscriptions";

export const ENDPOINTS = [
  ...alertEndpoints,
  ...deskEndpoints,
  ...subscriptionEndpoints,
  ...memberEndpoints,
  ...accountEndpoints,
  ...pushEndpoints,
  ...paperEndpoints,
];
