import { First, type Plugin, plugin, RunFixedMainLoop } from "../app/index.ts";
import {
  chain,
  EcsError,
  exclusiveSystem,
  local,
  res,
  resMut,
  system,
  type SystemSet,
  systemSet,
  systemSets,
  type World,
} from "../ecs/index.ts";
import { FixedTime, RealTime, Time, TimeSource, VirtualTime } from "./clocks.ts";

/** In `First`: advances the clocks. */
export const TimeSystems: SystemSet = systemSet("TimeSystems");

/** In `RunFixedMainLoop`: the fixed steps, and places for systems that run once a frame on either side of them. */
export const RunFixedMainLoopSystems = systemSets("RunFixedMainLoopSystems", [
  "BeforeFixedMainLoop",
  "FixedMainLoop",
  "AfterFixedMainLoop",
]);

/** Rounding must not put off a step that is exactly due. */
const STEP_TOLERANCE = 1e-9;

const advanceClocks = system(
  "advanceClocks",
  {
    now: res(TimeSource),
    real: resMut(RealTime),
    virtual: resMut(VirtualTime),
    time: resMut(Time),
    last: local((): { seconds?: number } => ({})),
  },
  ({ now, real, virtual, time, last }) => {
    const seconds = now();
    real.delta = Math.max(0, seconds - (last.seconds ?? seconds));
    real.elapsed += real.delta;
    last.seconds = seconds;
    if (!(virtual.speed >= 0 && virtual.speed < Infinity)) {
      throw new EcsError("value-invalid", `VirtualTime.speed is ${virtual.speed}. Set it to zero or more.`);
    }
    time.delta = virtual.delta = virtual.paused ? 0 : Math.min(real.delta, virtual.maxDelta) * virtual.speed;
    time.elapsed = virtual.elapsed += virtual.delta;
  },
);

function showClock(world: World, { delta, elapsed }: { delta: number; elapsed: number }): void {
  Object.assign(world.resourceMut(Time), { delta, elapsed });
}

/** Keeps the clocks, and runs the fixed schedules. */
export const TimePlugin: Plugin = plugin("covey::TimePlugin", (app) => {
  let stepped = false;
  app.mayDropMessages = () => {
    // While paused no step will come, and messages must not pile up.
    const { paused, speed } = app.world.resource(VirtualTime);
    const may = stepped || paused || speed === 0;
    stepped = false;
    return may;
  };

  const runFixedSteps = exclusiveSystem("runFixedSteps", (world) => {
    const fixed = world.resourceMut(FixedTime);
    fixed.overstep += world.resource(VirtualTime).delta;
    try {
      while (fixed.overstep + STEP_TOLERANCE >= expectTimestep(fixed.timestep)) {
        fixed.overstep = Math.max(0, fixed.overstep - fixed.timestep);
        fixed.elapsed += fixed.delta = fixed.timestep;
        showClock(world, fixed);
        stepped = true;
        for (const label of app.order.fixed) world.runSchedule(label);
      }
    } finally {
      showClock(world, world.resource(VirtualTime));
    }
  });

  const { BeforeFixedMainLoop, FixedMainLoop, AfterFixedMainLoop } = RunFixedMainLoopSystems;
  app
    .initResource(Time, RealTime, VirtualTime, FixedTime, TimeSource)
    .addSystems(First, advanceClocks.inSet(TimeSystems))
    .configureSets(RunFixedMainLoop, chain(BeforeFixedMainLoop, FixedMainLoop, AfterFixedMainLoop))
    .addSystems(RunFixedMainLoop, runFixedSteps.inSet(FixedMainLoop));
});

function expectTimestep(seconds: number): number {
  if (seconds >= 1e-6) return seconds;
  throw new EcsError("value-invalid", `FixedTime.timestep is ${seconds}. Set it to a microsecond or more.`);
}
