// The common styles come first, so that each component's own sheet can override them.
import "./styles/index.css";
import { StrictMode } from "react";
import { createRoot } from "react-dom/client";
import { App } from "./App";
import { Boundary } from "./common/Boundary";
import { supportReactProps } from "./common/preact-props";
import { Embed } from "./Embed";
import { startAutosave } from "./state/autosave";
import { startKeyboard } from "./state/commands";
import { acceptDroppedFiles } from "./state/files";
import { startNavigation } from "./state/navigation";
import { startNotes } from "./state/notes";
import { startPreferences } from "./state/preferences";
import { isEmbedded, usePlayground } from "./state/store";
import { offerUpdateIfReplaced, startOffline } from "./state/updates";

supportReactProps();
if (isEmbedded) {
  const theme = new URLSearchParams(location.search).get("theme");
  if (theme) document.documentElement.dataset.theme = theme;
} else {
  startPreferences();
  acceptDroppedFiles();
}
startAutosave();
startNotes();
startKeyboard();
startNavigation();

addEventListener("vite:preloadError", () => void offerUpdateIfReplaced());
usePlayground.subscribe(({ failure }, previous) => failure && !previous.failure && void offerUpdateIfReplaced());

// Caching the rest of the site waits for the first verdict, so as not to compete with it on a slow network.
const stopWaiting = usePlayground.subscribe(({ report }) => {
  if (!report) return;
  stopWaiting();
  void startOffline();
});

createRoot(document.getElementById("root")!).render(
  <StrictMode>
    <Boundary>{isEmbedded ? <Embed /> : <App />}</Boundary>
  </StrictMode>,
);
