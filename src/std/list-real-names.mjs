// Writes real-names.json, the stable names of Rust's own standard library, from the installed rustdoc pages.
// Run it with `node src/std/list-real-names.mjs`.
import { execFileSync } from "node:child_process";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";

const sysroot = execFileSync("rustc", ["--print", "sysroot"], { encoding: "utf8" }).trim();
const docs = join(sysroot, "share/doc/rust/html/std");

/** KRust has nothing from these modules, so any path below them counts as real. */
const OPAQUE = new Set("alloc arch backtrace future net os task".split(" "));
/** Types that no supported program can hold, so their members are never asked for. */
const UNREACHABLE =
  /^(Child|Command|ExitStatus|Output|Stdio|Pipe|IoSlice|Panic|NonNull|pointer|reference|fn$|f16|f128)/;

const modules = {};
const members = {};
const traitsOf = {};
/** Many types share a name such as `Iter`. The name counts as running backwards only if all of them do. */
const oneWay = new Set();

const isUnstable = (html) => html.includes("stab unstable");
const addAll = (table, key, names) => (table[key] = new Set([...(table[key] ?? []), ...names]));
const captures = (html, pattern) => [...html.matchAll(pattern)].map((match) => match[1]);

function stableMembers(html) {
  const sections = html.split(/(?=<section id=")/);
  return sections
    .filter((section) => !isUnstable(section.split('class="docblock"')[0]))
    .flatMap((section) => captures(section, /^<section id="(?:method|tymethod|associatedconstant|variant)\.(\w+)/g));
}

function readOwner(file, kind, name) {
  if (UNREACHABLE.test(name)) return;
  const html = readFileSync(file, "utf8");
  const [own] = html.split(/<h2 id="(?:deref-methods|trait-impl|synthetic-impl|foreign-impls|implementors)/);
  addAll(members, name, stableMembers(own));
  if (kind === "trait") return;
  const implementations = html.slice(own.length).split(/<h2 id="(?:synthetic|blanket)-impl/)[0];
  const forOwner = /^[A-Z]/.test(name) ? `${name}\\b` : `(?:${name}"|%5B|\\()`;
  const traits = captures(implementations, new RegExp(`<section id="impl-(\\w+)[^"]*?-for-${forOwner}`, "g"));
  addAll(traitsOf, name, traits);
  if (!traits.includes("DoubleEndedIterator")) oneWay.add(name);
}

function readModule(path) {
  const folder = join(docs, ...path);
  const html = readFileSync(join(folder, "index.html"), "utf8");
  const names = new Set();
  modules[path.join("::")] = names;
  for (const [entry] of html.matchAll(/<dt[ >].*?<\/dt>/gs)) {
    if (isUnstable(entry)) continue;
    const reexport = /id="reexport\.(\w+)"/.exec(entry);
    const child = /^<dt[^>]*><a class="mod" href="(\w+)\/index.html"/.exec(entry);
    const item = /^<dt[^>]*><a class="\w+" href="((\w+)\.(\w+)\.html)"/.exec(entry);
    if (reexport) {
      names.add(reexport[1]);
      const target = /href="([^"]*(struct|enum|trait)\.(\w+)\.html)"/.exec(entry);
      if (target && existsSync(join(folder, target[1]))) readOwner(join(folder, target[1]), target[2], target[3]);
    } else if (child) {
      names.add(child[1]);
      if (!OPAQUE.has(child[1]) && path[0] !== "prelude") readModule([...path, child[1]]);
    } else if (item && item[2] !== "keyword") {
      const [, file, kind, name] = item;
      if (kind !== "primitive") names.add(name);
      if (["struct", "enum", "union", "trait", "primitive"].includes(kind)) readOwner(join(folder, file), kind, name);
    }
  }
}

/** Owners with the same names share one line: `"i8 i16": "abs pow"`. */
function grouped(table) {
  const owners = new Map();
  for (const [owner, names] of Object.entries(table)) {
    const list = [...names].sort().join(" ");
    if (list !== "") owners.set(list, [...(owners.get(list) ?? []), owner]);
  }
  return Object.fromEntries([...owners].map(([list, group]) => [group.join(" "), list]));
}

readModule([]);
for (const [owner, traits] of Object.entries(traitsOf)) {
  if (oneWay.has(owner)) traits.delete("DoubleEndedIterator");
  traitsOf[owner] = [...traits].filter((name) => members[name]?.size > 0);
}
const names = { modules: grouped(modules), members: grouped(members), traits: grouped(traitsOf) };
writeFileSync(new URL("real-names.json", import.meta.url), `${JSON.stringify(names, null, 2)}\n`);
