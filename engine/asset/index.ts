export * from "./asset-store.ts";
export * from "./asset.ts";
export * from "./entity-holds.ts";
export * from "./plugin.ts";
