export { lezer } from "@lezer/generator/rollup";
