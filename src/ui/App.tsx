import { Group, Panel, Separator } from "react-resizable-panels";
import { Notice } from "./common/Notice";
import { Dialogs } from "./dialogs/Dialogs";
import { Editor } from "./editor/Editor";
import { Header } from "./Header";
import { LessonCard } from "./lesson/LessonCard";
import { Announcer } from "./machine/Announcer";
import { Controls } from "./machine/Controls";
import { Machine } from "./machine/Machine";
import { usePlayground } from "./state/store";
import { Verdict } from "./verdict/Verdict";

export function App() {
  const visit = usePlayground((state) => state.visit);
  if (!visit) return null;
  return (
    <div className="app">
      <Header />
      <main>
        <Notice />
        <Controls />
        <Group className="split workspace">
          <Panel className="column source" defaultSize="46%" minSize="25%">
            <LessonCard key={`lesson ${visit}`} />
            <Editor key={visit} />
            <Verdict />
          </Panel>
          <Separator className="divider" aria-label="Resize the editor" />
          <Panel className="column" minSize="25%">
            <Machine />
          </Panel>
        </Group>
        <Announcer />
      </main>
      <Dialogs />
    </div>
  );
}
