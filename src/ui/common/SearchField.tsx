import type { KeyboardEvent } from "react";

interface Props {
  label: string;
  hint: string;
  query: string;
  onChange(query: string): void;
}

/** WebKit keeps Escape from the dialog even when the field has nothing to clear. */
function closeDialogIfEmpty({ key, currentTarget }: KeyboardEvent<HTMLInputElement>): void {
  if (key === "Escape" && currentTarget.value === "") currentTarget.closest("dialog")?.close();
}

export function SearchField({ label, hint, query, onChange }: Props) {
  return (
    <input
      type="search"
      onKeyDown={closeDialogIfEmpty}
      autoFocus
      aria-label={label}
      placeholder={hint}
      value={query}
      onChange={({ target }) => onChange(target.value)}
    />
  );
}
