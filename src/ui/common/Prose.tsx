/** Plain text in which `backticks` enclose code. Nothing else is markup, so a stranger's text stays text. */
export function Prose({ text }: { text: string }) {
  return text.split(/`([^`\n]+)`/).map((part, index) => (index % 2 === 1 ? <code key={index}>{part}</code> : part));
}
