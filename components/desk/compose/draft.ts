import { LIMITS } from "@/lib/limits";
import { SEVERITY_COLORS, type Severity } from "@/lib/severity";
import { countCharacters, isBlank } from "@/lib/text";
import { toWebUrl } from "@/lib/url";

/** What an alert says and how it looks, as typed. */
export type Wording = {
  message: string;
  severity: Severity;
  color: string;
  url: string;
  /** A `datetime-local` value, or empty. */
  expiresAt: string;
};

/** `sendAt` is a `datetime-local` value too. */
export type Draft = Wording & { sendAt: string; channels: string[] };
export type DraftErrors = Partial<Record<keyof Draft, string>>;

export const EMPTY_DRAFT: Draft = {
  message: "",
  severity: "breaking",
  color: SEVERITY_COLORS.breaking,
  url: "",
  expiresAt: "",
  sendAt: "",
  channels: [],
};

export const toInstant = (local: string) => (local ? new Date(local).toISOString() : undefined);

/** An instant as a `datetime-local` value. */
export function toLocal(iso: string | null): string {
  return iso
    ? new Date(Date.parse(iso) - new Date(iso).getTimezoneOffset() * 60_000).toISOString().slice(0, 16)
    : "";
}

export function draftErrors(
  { message, url, expiresAt, sendAt }: Omit<Draft, "channels">,
  now: number,
): DraftErrors {
  const errors: DraftErrors = {};
  const excess = countCharacters(message.trim()) - LIMITS.message;
  if (excess > 0) errors.message = `Cut ${excess} to get within ${LIMITS.message} characters.`;
  if (url.trim() && !toWebUrl(url)) errors.url = "A link starts with http:// or https://.";
  if (expiresAt && !(Date.parse(expiresAt) > now)) errors.expiresAt = "Choose a time in the future.";
  if (sendAt && !(Date.parse(sendAt) > now)) errors.sendAt = "Choose a time in the future.";
  else if (sendAt && toLocal(new Date(sendAt).toISOString()) !== sendAt)
    errors.sendAt = "The clocks skip that time. Choose another.";
  if (Date.parse(expiresAt) <= Date.parse(sendAt)) errors.expiresAt = "It would expire before it is sent.";
  return errors;
}

/** What is still missing. Unlike an error, it is not shown in red. */
export function nextStep({ message, channels }: Draft): string | undefined {
  if (isBlank(message)) return "Write the message first.";
  if (channels.length === 0) return "Choose who gets it.";
  return undefined;
}

export function previewOf({ message, color, severity, url }: Wording, now: number) {
  const text = isBlank(message) ? "Your alert will look like this." : message.trim();
  return { message: text, color, severity, url: toWebUrl(url), time: new Date(now).toISOString() };
}

export function toRequest({ message, severity, color, url, expiresAt, sendAt, channels }: Draft) {
  return {
    message,
    severity,
    color,
    url,
    channels,
    expiresAt: toInstant(expiresAt),
    sendAt: toInstant(sendAt),
  };
}
