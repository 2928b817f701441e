import { toast } from "sonner";
import { request } from "@/lib/api-client";
import type { ImportResult } from "@/lib/schemas/integrations";

export function ImportButton() {
  async function upload(input: HTMLInputElement) {
    const body = input.files?.[0];
    if (!body) return;
    await request<ImportResult>("/api/v1/stories/import", { method: "POST", body }).then(
      ({ imported, skipped }) => toast.success(`${imported} imported, ${skipped} skipped.`),
      (problem) => toast.error(`Nothing was imported. ${problem.message}`, { duration: 15_000 }),
    );
    // So that the same file can be chosen again.
    input.value = "";
  }

  return (
    <label className="button relative cursor-pointer outline-offset-2 outline-focus has-focus-visible:outline-2">
      Import a file
      <input type="file" className="sr-only" onChange={({ target }) => upload(target)} />
    </label>
  );
}
