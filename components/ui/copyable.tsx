import { toast } from "sonner";

/** Text to be taken elsewhere. */
export function Copyable({ label, text }: { label: string; text: string }) {
  // There is no clipboard on a page served over plain http.
  const copy = () =>
    Promise.resolve()
      .then(() => navigator.clipboard.writeText(text))
      .then(
        () => toast.success("Copied."),
        () => toast.error("This browser would not copy it. Select the text instead."),
      );
  return (
    <div className="grid grid-cols-1 justify-items-start gap-2">
      <code className="code w-full select-all">{text}</code>
      <button type="button" className="button button-small" onClick={copy}>
        Copy {label}
      </button>
    </div>
  );
}
