import { useRef } from "react";

const TYPING_PAUSE_MS = 250;

export function SearchField({ label, onSearch }: { label: string; onSearch(text: string): void }) {
  const timer = useRef<ReturnType<typeof setTimeout>>(undefined);
  return (
    <input
      type="search"
      aria-label={label}
      placeholder={label}
      className="input sm:w-72"
      onChange={({ target }) => {
        clearTimeout(timer.current);
        timer.current = setTimeout(() => onSearch(target.value), TYPING_PAUSE_MS);
      }}
    />
  );
}
