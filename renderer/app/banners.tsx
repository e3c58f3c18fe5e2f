import { ShieldQuestionMark, Unplug } from "lucide-react";
import { type ReactNode, useState } from "react";
import { useEditor } from "../store/index.ts";
import { downloadCopy } from "../store/saving.ts";
import { files } from "../store/workspace.ts";
import { Button } from "../widgets/index.ts";
import { needsTrust, trustProject } from "./project.ts";

/** The states of the whole editor that want a decision: a lost host, and code that is not yet trusted. */
export function Banners(): ReactNode {
  const connected = useEditor((state) => state.connected);
  const hasUnsaved = useEditor((state) => state.unsaved.length > 0);
  const untrusted = useEditor((state) => needsTrust(state.project));
  const [postponed, setPostponed] = useState(false);
  if (!connected) {
    return (
      <div className="banner" data-tone="error" role="alert">
        <Unplug />
        <p>
          <strong>Connection lost.</strong> The covey command has stopped, so nothing can be saved. Your edits stay for
          as long as this window does.
        </p>
        {hasUnsaved && (
          <Button onClick={() => files.all.filter(({ dirty }) => dirty).forEach(downloadCopy)}>
            Download Unsaved Files
          </Button>
        )}
      </div>
    );
  }
  if (!untrusted || postponed) return null;
  return (
    <section className="banner" aria-label="Trust">
      <ShieldQuestionMark />
      <p>
        <strong>This project has code.</strong> Run it to see its own components and systems, but only if you trust its
        source. Editing works either way.
      </p>
      <Button variant="ghost" onClick={() => setPostponed(true)}>
        Not Now
      </Button>
      <Button variant="primary" onClick={() => void trustProject()}>
        Trust and Run
      </Button>
    </section>
  );
}
