import { Time, Transform, Update, component, f32, mut, plugin, query, res, system, without } from "covey";

export const Frozen = component("demo::Frozen", undefined, { doc: "Stops the entity from spinning." });

export const Spin = component(
  "demo::Spin",
  { speed: f32({ default: 1, min: 0, max: 20, unit: "rad/s", doc: "Turn rate about Y." }) },
  { doc: "Turns the entity steadily.", requires: [Transform] },
);

const spin = system(
  "spin",
  { things: query([mut(Transform), Spin], without(Frozen)), time: res(Time) },
  ({ things, time }) => things.each((transform, { speed }) => transform.rotateY(speed * time.delta)),
);

export default plugin("demo", (app) => app.addSystems(Update, spin));
