import { Notice } from "./common/Notice";
import { Dialogs } from "./dialogs/Dialogs";
import { Header } from "./Header";
import { Workspace } from "./layout/Workspace";
import { Announcer } from "./machine/Announcer";
import { Controls } from "./machine/Controls";
import { usePlayground } from "./state/store";

export function App() {
  const visit = usePlayground((state) => state.visit);
  const leaving = usePlayground((state) => state.leaving);
  if (!visit) return null;
  return (
    <div className="app">
      <Header />
      <main aria-busy={leaving}>
        <Notice />
        <Controls />
        <Workspace />
        <Announcer />
      </main>
      <Dialogs />
    </div>
  );
}
