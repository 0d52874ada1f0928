/** Two of React's props that Preact leaves to the browser, which treats them otherwise. */
import { options, type VNode } from "preact";

/** The browser honours `autofocus` only once in a page's life. */
function focus(element: HTMLElement | null): void {
  element?.focus();
}

export function supportReactProps(): void {
  const inherited = options.vnode;
  options.vnode = (node) => {
    if (typeof node.type === "string") {
      const props = (node as VNode<Record<string, unknown>>).props;
      if (props.autoFocus) node.ref ??= focus;
      if (props.spellCheck === false) props.spellcheck = false;
    }
    inherited?.(node);
  };
}
