export function stackBindings(..._: unknown[]) {
  return {};
}
