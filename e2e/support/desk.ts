import { expect } from "@playwright/test";
import { button, dialog } from "./fixtures";

export async function compose(desk, message, audiences) {
  await desk.getByLabel("Message").fill(message);
  for (const name of audiences) await desk.getByRole("checkbox", { name }).check();
}

/** Waits for the counts too: a warning comes with them, and moves the buttons from under a click. */
export async function openConfirmation(desk) {
  await button(desk, "Send").click();
  await expect(dialog(desk)).toContainText("connected now");
}

export async function send(desk) {
  await openConfirmation(desk);
  await button(desk, "Send now").click();
  await expect(desk.getByLabel("Message")).toBeEmpty();
}
