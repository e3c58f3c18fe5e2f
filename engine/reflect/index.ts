export * from "./compound-fields.ts";
export * from "./decode.ts";
export * from "./encode.ts";
export * from "./make-value.ts";
export * from "./scalar-fields.ts";
export * from "./schema.ts";
export * from "./type-description.ts";
export * from "./value-error.ts";
