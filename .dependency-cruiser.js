/** The layers, lowest first. A layer imports only from those before it. */
const CORE = [
  "syntax",
  "cargo",
  "std",
  "resolve",
  "types",
  "cfg",
  "borrowck",
  "machine",
  "lints",
  "explain",
  "driver",
  "services",
  "session",
  "verify",
];
const LAYERS = [...CORE, "index", "link", "worker", "cli", "ui"];

const within = (layers) => `^src/(${layers.join("|")})(/|\\.ts$)`;

const pointsOneWay = LAYERS.slice(0, -1).map((layer, index) => ({
  name: `${layer}-imports-only-lower-layers`,
  from: { path: within([layer]) },
  to: { path: within(LAYERS.slice(index + 1)) },
}));

/** The machine's own layers, lowest first. */
const MACHINE = ["state", "natives", "rules", "compile", "speed", "view", "picture", "life", "what-if", "run"];

const inMachine = (folders) => `^src/machine/(${folders.join("|")})/`;

const machinePointsOneWay = MACHINE.map((folder, index) => ({
  name: `machine-${folder}-imports-only-lower-layers`,
  from: { path: inMachine([folder]) },
  to: { path: "^src/machine/", pathNot: inMachine(MACHINE.slice(0, index + 1)) },
}));

const rules = [
  ...pointsOneWay,
  ...machinePointsOneWay,
  {
    name: "every-folder-of-the-machine-is-a-layer",
    from: { path: "^src/machine/", pathNot: [inMachine(MACHINE), "^src/machine/index"] },
    to: {},
  },
  {
    // Types may name one another within a layer, as a frame and its code do.
    name: "no-cycle-in-the-machine",
    from: { path: "^src/machine/" },
    to: { circular: true, viaOnly: { dependencyTypesNot: ["type-only"] } },
  },
  {
    name: "every-folder-is-a-layer",
    from: { path: "^src/", pathNot: within(LAYERS) },
    to: {},
  },
  { name: "the-page-does-not-import-the-cli", from: { path: within(["ui"]) }, to: { path: within(["cli"]) } },
  { name: "the-grammar-stands-alone", from: { path: "^lezer/" }, to: { path: "^src/" } },
  { name: "test-helpers-are-for-tests", from: {}, to: { path: "^src/testing/" } },
  {
    name: "node-only-in-the-cli",
    // z3-node.ts is loaded only under Node, to put a time limit on the solver.
    from: { path: "^src/", pathNot: [within(["cli"]), "^src/verify/z3-node"] },
    to: { dependencyTypes: ["core"] },
  },
  {
    name: "page-libraries-only-in-the-page",
    from: { pathNot: within(["ui"]) },
    to: { path: "node_modules/(react|zustand|lucide-|workbox-|@codemirror/)" },
  },
];

export default {
  forbidden: rules.map((rule) => ({ ...rule, severity: "error" })),
  options: {
    doNotFollow: { path: "node_modules|^src/testing/" },
    exclude: { path: "\\.test\\.tsx?$|\\.mjs$" },
    tsPreCompilationDeps: true,
    enhancedResolveOptions: { exportsFields: ["exports"], conditionNames: ["import", "default"] },
  },
};
