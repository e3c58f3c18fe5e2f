import { Tooltip } from "radix-ui";
import type { ReactNode } from "react";
import { Dock } from "../dock/dock.tsx";
import { ErrorBoundary } from "../widgets/index.ts";
import "./app.css";
import { Banners } from "./banners.tsx";
import { Notices, Questions } from "./overlays.tsx";
import { StatusBar } from "./status-bar.tsx";
import { TopBar } from "./top-bar.tsx";

/** The whole editor. */
export function App(): ReactNode {
  return (
    <Tooltip.Provider delayDuration={500}>
      <div className="app">
        <TopBar />
        <Banners />
        <main className="app-dock">
          <ErrorBoundary>
            <Dock />
          </ErrorBoundary>
        </main>
        <StatusBar />
      </div>
      <Notices />
      <Questions />
    </Tooltip.Provider>
  );
}
