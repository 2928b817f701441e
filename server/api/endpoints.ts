import { accountEndpoints } from "./account";
import { alertEndpoints } from "./alerts";
import { memberEndpoints } from "./members";
import { paperEndpoints } from "./paper";
import { subscriptionEndpoints } from "./subscriptions";

export const ENDPOINTS = [
  ...alertEndpoints,
  ...subscriptionEndpoints,
  ...memberEndpoints,
  ...accountEndpoints,
  ...paperEndpoints,
];
