/** Runs every check, two at a time. Each one's output is printed whole when it ends. */
import { spawn } from "node:child_process";
import { once } from "node:events";

async function run(command) {
  const started = Date.now();
  const child = spawn(command, { shell: true, stdio: ["ignore", "pipe", "pipe"] });
  const output = [];
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (chunk) => output.push(chunk));
  const [status] = await once(child, "close");
  const seconds = Math.round((Date.now() - started) / 1000);
  console.log(`${Buffer.concat(output)}\n${status === 0 ? "passed" : "FAILED"} in ${seconds} s: ${command}\n`);
  if (status !== 0) process.exitCode = 1;
}

/** After a failure, no further check begins. */
async function runAll(...commands) {
  const queue = commands.values();
  const lane = async () => {
    for (const command of queue) if (!process.exitCode) await run(command);
  };
  await Promise.all([lane(), lane()]);
}

await runAll("npm run build", "node tools/install-browser.js", "npm run typecheck");
await runAll("npm run test:unit", "npm run test:package", "npm run lint", "npm run layers");
// It uses two workers itself.
await runAll("npm run test:browser");
