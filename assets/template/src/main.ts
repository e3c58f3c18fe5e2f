import { Time, Transform, Update, component, f32, mut, plugin, query, res, system } from "covey";

// One declaration gives a component its TypeScript type, its storage, its place in scene files and its inspector.
export const Spin = component("game::Spin", {
  speed: f32({ default: 1, min: 0, max: 20, unit: "rad/s", doc: "Turn rate about Y." }),
});

// A system declares what it reads and writes, and runs on every entity that has it.
const spin = system("spin", { things: query([mut(Transform), Spin]), time: res(Time) }, ({ things, time }) =>
  things.each((transform, { speed }) => transform.rotateY(speed * time.delta)),
);

export default plugin("game", (app) => app.addSystems(Update, spin));
