import react from "@vitejs/plugin-react";
import { defineConfig, type Plugin } from "vite";
import { VitePWA } from "vite-plugin-pwa";
import { lazyParts } from "./tools/lazy-parts.js";
import { corePlugins } from "./tools/plugins.ts";
import { sharedWorkerCode } from "./tools/shared-worker-code.ts";

/** Nothing comes from another host and no inline script runs. Inline styles are for CodeMirror, which makes its own. */
const POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "worker-src 'self'",
  "connect-src 'self'",
  "manifest-src 'self'",
  "style-src 'self' 'unsafe-inline'",
  "img-src 'self' data: blob:",
  "font-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
].join("; ");

/** The policy is in the page, as a static host sets no headers. The development server needs inline scripts. */
function contentSecurityPolicy(): Plugin {
  const attrs = { "http-equiv": "Content-Security-Policy", content: POLICY };
  return {
    name: "content-security-policy",
    apply: "build",
    transformIndexHtml: () => [{ tag: "meta", attrs, injectTo: "head-prepend" }],
  };
}

const offline = VitePWA({
  registerType: "prompt",
  injectRegister: false,
  manifest: {
    name: "KRust",
    short_name: "KRust",
    description: "Step through a Rust program rule by rule, and see why a borrow fails.",
    theme_color: "#b7471c",
    icons: [{ src: "icon.svg", sizes: "any", type: "image/svg+xml" }],
  },
  workbox: {
    globPatterns: ["**/*.{html,js,css,svg,json,rs,woff2}"],
    // The solver is large and few need it, so it is fetched only on demand.
    globIgnores: ["**/prover.worker-*.js", "**/z3-built*"],
    maximumFileSizeToCacheInBytes: 8_000_000,
    // Serve the page whatever its query, and leave alone any other page that the host keeps beside it.
    ignoreURLParametersMatching: [/./],
    navigateFallback: null,
    // Other assets come from the release before, or are kept on first use. Their names change with their content.
    importScripts: ["previous-release.js"],
    runtimeCaching: [
      { urlPattern: /\/assets\/[^/]*\.(js|css)$/, handler: "CacheFirst", options: { cacheName: "krust-assets" } },
    ],
    clientsClaim: true,
    inlineWorkboxRuntime: true,
  },
});

/** The page is written against React's interface. Preact serves it in a sixth of the download. */
const preact = [
  { find: /^react(-dom)?$/, replacement: "preact/compat" },
  { find: /^react-dom\/client$/, replacement: "preact/compat/client" },
  { find: /^react\/(jsx-(dev-)?runtime)$/, replacement: "preact/compat/$1" },
];

export default defineConfig({
  base: "./",
  plugins: [corePlugins(), lazyParts(), react(), sharedWorkerCode(), contentSecurityPolicy(), offline],
  resolve: { alias: preact },
  worker: { format: "es" },
  build: {
    outDir: "dist/site",
    chunkSizeWarningLimit: 1500,
    // Outside the shells, importing a module does nothing, so one that an index merely re-exports can load later.
    rolldownOptions: {
      treeshake: {
        moduleSideEffects: [{ test: /\/src\/(?!ui\/|worker\/).*\.ts$|\/node_modules\/diff\//, sideEffects: false }],
      },
    },
    // Preloading from a script needs a document, which the worker lacks.
    modulePreload: {
      resolveDependencies: (_file, dependencies, { hostType }) => (hostType === "html" ? dependencies : []),
    },
  },
});
