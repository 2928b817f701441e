/** The address in its normal form if it is an absolute http(s) link, else null. */
export function toWebUrl(text: string, base?: string): string | null {
  try {
    const url = new URL(text.trim(), base);
    return url.protocol === "http:" || url.protocol === "https:" ? url.href : null;
  } catch {
    return null;
  }
}
