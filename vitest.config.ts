import { defineConfig } from "vitest/config";
import { lezer } from "./lezer/plugin.ts";

export default defineConfig({
  plugins: [lezer()],
  test: { include: ["{src,lezer}/**/*.test.ts"], testTimeout: 60_000, isolate: false },
});
