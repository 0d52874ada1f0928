interface Props {
  label: string;
  hint: string;
  query: string;
  onChange(query: string): void;
}

export function SearchField({ label, hint, query, onChange }: Props) {
  return (
    <input
      type="search"
      autoFocus
      aria-label={label}
      placeholder={hint}
      value={query}
      onChange={({ target }) => onChange(target.value)}
    />
  );
}
