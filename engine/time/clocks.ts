import { opaqueResource, resource } from "../ecs/index.ts";
import { bool, f64 } from "../reflect/index.ts";

const clockFields = {
  delta: f64({ unit: "s", doc: "How far the clock moved in its last step." }),
  elapsed: f64({ unit: "s", doc: "How far the clock has moved in all." }),
};

const clockOptions = { derived: true, providedBy: "TimePlugin" };

/** The time that game logic should use: fixed time in the fixed schedules, and virtual time elsewhere. */
export const Time = resource("bevy_time::time::Time", clockFields, clockOptions);

/** The time on the wall, whether or not the game is paused or slowed. */
export const RealTime = resource("bevy_time::time::Time<bevy_time::real::Real>", clockFields, clockOptions);

/** The game's own time, which can be paused and scaled. */
export const VirtualTime = resource(
  "bevy_time::time::Time<bevy_time::virt::Virtual>",
  {
    ...clockFields,
    paused: bool(),
    speed: f64({ default: 1, min: 0, doc: "Game seconds for each real second." }),
    maxDelta: f64({
      default: 0.25,
      min: 0,
      unit: "s",
      doc: "The most real time that one frame may count, so a stall is no leap.",
    }),
  },
  clockOptions,
);

/** Virtual time cut into equal steps. */
export const FixedTime = resource(
  "bevy_time::time::Time<bevy_time::fixed::Fixed>",
  {
    ...clockFields,
    timestep: f64({ default: 1 / 64, min: 0, unit: "s" }),
    overstep: f64({ unit: "s", doc: "Virtual time not yet spent on a step." }),
  },
  {
    ...clockOptions,
    methods: {
      /** How far into the next step the frame is, from 0 to 1, for interpolation. */
      get overstepFraction(): number {
        return this.overstep / this.timestep;
      },
    },
  },
);

/** Reads the wall clock, in seconds. Replace it to drive time yourself, as in a test or a replay. */
export const TimeSource = opaqueResource<() => number>("covey::time::TimeSource", () => () => performance.now() / 1000);
