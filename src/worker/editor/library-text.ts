/** The text of src/std, which the engine itself has only in packed form. It is fetched when someone asks to read it. */
const FILES = import.meta.glob<string>(["../../std/**/*.rs", "!../../std/samples/**"], {
  query: "?raw",
  import: "default",
  eager: true,
});

export function libraryText(file: string): string {
  return FILES[`../../std/${file}`];
}
