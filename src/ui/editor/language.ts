import {
  continuedIndent,
  delimitedIndent,
  foldInside,
  foldNodeProp,
  HighlightStyle,
  indentNodeProp,
  LanguageSupport,
  LRLanguage,
  syntaxHighlighting,
  type TreeIndentContext,
} from "@codemirror/language";
import { tags } from "@lezer/highlight";
import { FOLDABLE_NODES, parser } from "../../../lezer";

const CLOSING: Record<string, string> = { "(": ")", "[": "]", "{": "}" };

function indentBetweenBrackets(context: TreeIndentContext): number | null {
  const opening = context.state.sliceDoc(context.node.from, context.node.from + 1);
  return delimitedIndent({ closing: CLOSING[opening] ?? "}", align: false })(context);
}

const bracketed = FOLDABLE_NODES.join(" ");

const rustLanguage = LRLanguage.define({
  name: "rust",
  parser: parser.configure({
    props: [
      indentNodeProp.add({ [bracketed]: indentBetweenBrackets, MethodCall: continuedIndent() }),
      foldNodeProp.add({ [bracketed]: foldInside }),
    ],
  }),
  languageData: {
    commentTokens: { line: "//", block: { open: "/*", close: "*/" } },
    indentOnInput: /^\s*[}\])]$/,
  },
});

export const highlightStyle = HighlightStyle.define([
  { tag: [tags.keyword, tags.self], class: "code-keyword" },
  { tag: [tags.string, tags.character], class: "code-string" },
  { tag: [tags.number, tags.bool, tags.labelName], class: "code-literal" },
  { tag: [tags.typeName, tags.namespace], class: "code-type" },
  { tag: [tags.macroName, tags.function(tags.definition(tags.variableName))], class: "code-function" },
  { tag: tags.function(tags.propertyName), class: "code-function" },
  { tag: [tags.comment, tags.meta], class: "code-comment" },
]);

export const rust = new LanguageSupport(rustLanguage, syntaxHighlighting(highlightStyle));
