/** The URL of a module that is built as an entry of its own. See tools/shared-worker-code.ts. */
declare module "*?chunk" {
  const url: string;
  export default url;
}
