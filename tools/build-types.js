/** Writes the declarations that src/index.ts needs to dist/types, with the file extensions that Node's rules ask for. */
import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import ts from "typescript";

const RELATIVE_IMPORT = /(?<=from "|import\(")\.[^"]*(?=")/g;

const { options } = ts.parseJsonConfigFileContent(
  ts.readConfigFile("tsconfig.json", ts.sys.readFile).config,
  ts.sys,
  ".",
);
const entry = join("src", "index.ts");
// `npm run typecheck` does the checking.
const emitting = { noEmit: false, noCheck: true, declaration: true, emitDeclarationOnly: true };
const program = ts.createProgram([entry], { ...options, ...emitting });

const needed = new Set([entry]);
for (const path of needed) {
  const withExtension = (specifier) => {
    const isFile = existsSync(join(dirname(path), `${specifier}.ts`)) && !specifier.endsWith(".");
    const module = isFile ? specifier : `${specifier}/index`;
    needed.add(join(dirname(path), `${module}.ts`));
    return `${module}.js`;
  };
  const { diagnostics } = program.emit(program.getSourceFile(path), (_, text) => {
    const target = join("dist/types", relative("src", path)).replace(/\.ts$/, ".d.ts");
    mkdirSync(dirname(target), { recursive: true });
    writeFileSync(target, text.replace(RELATIVE_IMPORT, withExtension));
  });
  if (diagnostics.length > 0) throw new Error(ts.formatDiagnostics(diagnostics, ts.createCompilerHost(options)));
}
