import { Check } from "lucide-react";
import type { MouseEvent, ReactNode } from "react";
import { Prose } from "../common/Prose";
import { goToItem } from "../state/navigation";

export interface Listed {
  title: string;
  address: string;
  isDone: boolean;
  isCurrent: boolean;
  badge?: ReactNode;
}

function ItemLink({ title, address, isDone, isCurrent, badge }: Listed) {
  const open = (event: MouseEvent): void => {
    if (event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    goToItem(address);
  };
  return (
    <a className="row" href={address} aria-current={isCurrent || undefined} onClick={open}>
      <span className="text">
        <Prose text={title} />
      </span>
      {badge}
      {isDone && <Check className="good" role="img" aria-hidden={false} aria-label="done" />}
    </a>
  );
}

/** A worksheet's lessons by chapter. A tick means done. */
export function ItemList({ chapters }: { chapters: [heading: string, items: Listed[]][] }) {
  return (
    <div className="scroller spacer">
      <div className="topics">
        {chapters.map(([heading, items], index) => (
          <div className="topic" key={index}>
            {heading && (
              <h3>
                {heading}{" "}
                <span className="where">
                  {items.filter(({ isDone }) => isDone).length}/{items.length}
                </span>
              </h3>
            )}
            {items.map((item) => (
              <ItemLink key={item.address} {...item} />
            ))}
          </div>
        ))}
      </div>
    </div>
  );
}
