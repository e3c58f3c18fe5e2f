import type { ScheduleDescription } from "covey/tools";
import { TriangleAlert } from "lucide-react";
import { type KeyboardEvent, type ReactNode, useEffect, useId, useRef } from "react";
import { Select } from "../widgets/index.ts";
import { appLabel, isProjectSystem, scheduleKey } from "./labels.ts";

interface PickerProps {
  readonly schedules: readonly ScheduleDescription[];
  readonly chosen: ScheduleDescription;
  readonly onChoose: (key: string) => void;
}

/** The frame's schedules in the order they run, under their apps. */
export function ScheduleSidebar({ schedules, chosen, onChoose }: PickerProps): ReactNode {
  const idPrefix = useId();
  const position = schedules.indexOf(chosen);
  const chosenRow = useRef<HTMLDivElement>(null);
  useEffect(() => void chosenRow.current?.scrollIntoView({ block: "nearest" }), [position]);

  const onKeyDown = (event: KeyboardEvent): void => {
    const targets: Record<string, number> = {
      ArrowUp: position - 1,
      ArrowDown: position + 1,
      Home: 0,
      End: schedules.length - 1,
    };
    const target = schedules[targets[event.key] ?? -1];
    if (!target) return;
    event.preventDefault();
    onChoose(scheduleKey(target));
  };

  const row = (schedule: ScheduleDescription, index: number): ReactNode => (
    <div
      key={schedule.name}
      ref={index === position ? chosenRow : null}
      id={`${idPrefix}${index}`}
      role="option"
      aria-label={schedule.name}
      aria-selected={index === position}
      data-empty={schedule.systems.length === 0}
      onClick={() => onChoose(scheduleKey(schedule))}
    >
      <span className="truncate">{schedule.name}</span>
      {schedule.error !== null && <TriangleAlert />}
      {schedule.systems.some(isProjectSystem) && (
        <span className="schedule-project-dot" title="Has systems of the project" />
      )}
      <span className="schedule-count">{schedule.systems.length || ""}</span>
    </div>
  );

  return (
    <div
      className="schedule-sidebar"
      role="listbox"
      aria-label="Schedules"
      aria-activedescendant={`${idPrefix}${position}`}
      tabIndex={0}
      onKeyDown={onKeyDown}
    >
      {[...new Set(schedules.map(({ app }) => app))].map((app) => (
        <div key={app} role="group" aria-label={appLabel(app)}>
          <h3 aria-hidden>{appLabel(app)}</h3>
          {schedules.map((schedule, index) => schedule.app === app && row(schedule, index))}
        </div>
      ))}
    </div>
  );
}

/** The same choice, for a panel too narrow for the sidebar. */
export function ScheduleSelect({ schedules, chosen, onChoose }: PickerProps): ReactNode {
  const options = schedules.map((schedule) => ({
    value: scheduleKey(schedule),
    label: schedule.app === "main" ? schedule.name : `${appLabel(schedule.app)}: ${schedule.name}`,
  }));
  return (
    <Select
      className="schedule-select"
      label="Schedule shown"
      value={scheduleKey(chosen)}
      options={options}
      onChange={onChoose}
    />
  );
}
