export { FixedTime, RealTime, Time, TimeSource, VirtualTime } from "./clocks.ts";
export { RunFixedMainLoopSystems, TimePlugin, TimeSystems } from "./plugin.ts";
export { onceAfterDelay, onTimer, Timer, timer } from "./timer.ts";
