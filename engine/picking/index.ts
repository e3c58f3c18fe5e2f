export * from "./mesh-ray-cast.ts";
