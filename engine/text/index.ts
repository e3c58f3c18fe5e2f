export * from "./diagnostic.ts";
export * from "./encoding.ts";
export * from "./error-message.ts";
export * from "./position.ts";
export * from "./line-index.ts";
