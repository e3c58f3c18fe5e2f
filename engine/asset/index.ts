export * from "./asset-store.ts";
export * from "./asset.ts";
