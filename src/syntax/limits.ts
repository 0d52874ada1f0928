/** Limits that keep every phase within the JavaScript stack and within a few seconds. */
export const MAX_SOURCE_LENGTH = 1_000_000;
export const MAX_BRACKET_DEPTH = 256;
/** Each link of an operator, method or `else if` chain is a level of the tree too. */
export const MAX_TREE_DEPTH = 500;
export const MAX_MACRO_DEPTH = 128;
export const MAX_EXPANDED_TOKENS = 250_000;
export const MAX_MODULE_FILES = 1000;
