import { expect } from "@playwright/test";
import { button } from "./fixtures";

export async function compose(desk, message, audiences) {
  await desk.getByLabel("Message").fill(message);
  for (const name of audiences) await desk.getByRole("checkbox", { name }).check();
}

export async function send(desk) {
  await button(desk, "Send").click();
  await button(desk, "Send now").click();
  await expect(desk.getByLabel("Message")).toBeEmpty();
}
