import {
  BadgeCheck,
  BookOpen,
  CircleHelp,
  FileCode,
  FolderOpen,
  GraduationCap,
  Link,
  ListTree,
  Settings2,
} from "lucide-react";
import type { ReactNode } from "react";
import { ViewSwitch } from "./layout/ViewSwitch";
import { share } from "./state/sharing";
import { setState, usePlayground, type DialogName } from "./state/store";
import "./header.css";

function Opener({ dialog, label, children }: { dialog: DialogName; label: string; children: ReactNode }) {
  return (
    <button className="quiet" aria-haspopup="dialog" title={label} onClick={() => setState({ dialog })}>
      {children}
      <span className="label">{label}</span>
    </button>
  );
}

export function Header() {
  const authoring = usePlayground((state) => state.authoring);
  const concealed = usePlayground((state) => state.concealed);
  // Nothing is saved in a preview, so nothing may be written there.
  const isPreview = usePlayground((state) => state.preview !== "");
  return (
    <header className="header">
      <h1>
        <img src="icon.svg" alt="" />
        KRust
      </h1>
      <Opener dialog="examples" label="Examples">
        <BookOpen />
      </Opener>
      <Opener dialog="work" label="My work">
        <FolderOpen />
      </Opener>
      <Opener dialog="rules" label="Rules">
        <ListTree />
      </Opener>
      {!concealed && (
        <Opener dialog="prove" label="Prove">
          <BadgeCheck />
        </Opener>
      )}
      <span className="spacer" />
      <ViewSwitch />
      <span className="spacer" />
      <button
        className="quiet"
        title={isPreview ? "End the preview first" : "Add a title, notes or a question"}
        aria-pressed={authoring}
        disabled={concealed || isPreview}
        onClick={() => setState({ authoring: !authoring })}
      >
        <GraduationCap />
        <span className="label">Teach</span>
      </button>
      <Opener dialog="file" label="File">
        <FileCode />
      </Opener>
      <Opener dialog="options" label="Options">
        <Settings2 />
      </Opener>
      <Opener dialog="help" label="Help">
        <CircleHelp />
      </Opener>
      <button aria-haspopup="dialog" onClick={share}>
        <Link />
        <span className="label">Share</span>
      </button>
    </header>
  );
}
