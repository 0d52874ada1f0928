import { usePlayground } from "../state/store";
import { useProgress } from "../work/progress";
import { ListFoot } from "./ListFoot";
import { ItemList, type Listed } from "./ItemList";

/** The open worksheet, as its student sees it. */
export default function Contents() {
  const place = usePlayground((state) => state.place);
  const preview = usePlayground((state) => state.preview);
  const progress = useProgress();
  if (!place) return null;

  const chapters: [string, Listed[]][] = [];
  place.items.forEach(({ source, chapter, title, address }, index) => {
    if (chapter !== "" || index === 0) chapters.push([chapter, []]);
    const isDone = progress[preview + source]?.done ?? false;
    chapters[chapters.length - 1][1].push({
      title: `${index + 1}. ${title}`,
      address,
      isDone,
      isCurrent: index === place.index,
    });
  });
  return (
    <>
      {place.title && <h3>{place.title}</h3>}
      <ItemList chapters={chapters} />
      <ListFoot items={chapters.flatMap(([, items]) => items)} fetchWorksheet={place.fetchWorksheet} />
    </>
  );
}
