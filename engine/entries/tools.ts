// `covey/tools`: what editors and command-line tools build on.
export { DiagnosticError, decodeText, encodeText, formatDiagnostic, positionAt } from "../text/index.ts";
export type { DecodedText, Diagnostic, TextEncoding, TextPosition } from "../text/index.ts";
export type { DynamicValue, ValuePath } from "../value/index.ts";
export { formatValuePath, valueAt, valuesEqual, vectorItems, withValueAt } from "../value/index.ts";
export { BEVY_RON_STYLE, ONE_LINE_RON_STYLE, editRon, parseRon, printRon, validateRon } from "../ron/index.ts";
export type { RonStyle } from "../ron/index.ts";
export { checkShader } from "../shader/index.ts";
export type { ReadImport } from "../shader/index.ts";
export type { ViewportPointerInput } from "../ui/index.ts";
export type {
  AccessDescription,
  AmbiguityDescription,
  ScheduleDescription,
  ScheduleNode,
  SystemDescription,
  SystemSetDescription,
} from "../ecs/schedule/description.ts";
export {
  ValueError,
  decodeValue,
  describeExpected,
  encodeValue,
  findField,
  integerRange,
  makeValue,
  newtypeContent,
  shortPath,
  unwrapNewtypes,
  variantName,
} from "../reflect/index.ts";
export type {
  DecodeOptions,
  EncodeOptions,
  Field,
  Schema,
  SchemaOfKind,
  TypeDescription,
  Variant,
} from "../reflect/index.ts";
export { COLOR_CHANNELS, shortestF32 } from "../math/index.ts";
export { EditError, SceneDocument, SceneHistory, entityLabel, isScenePath, linkRole } from "../scene/document/index.ts";
export type {
  EntityId,
  Gesture,
  SceneChange,
  SceneEdit,
  SceneEra,
  Transaction,
  TypedValue,
  ValueOwner,
} from "../scene/document/index.ts";
export { DocumentSource, checkSceneValues, findType } from "../remote/index.ts";
export type {
  Awaitable,
  EntityFilter,
  EntitySummary,
  WorldChange,
  WorldEditor,
  WorldRegistry,
  WorldSource,
} from "../remote/index.ts";
export { addDormantPlugins, describeSchedules, describeTypes } from "../app/inspect.ts";
export { SceneInstance } from "../scene/spawn/index.ts";
export type { SceneData, SceneEntityData, SceneUpdate, SceneValues } from "../scene/spawn/index.ts";
export { builtinTypes } from "../default-plugins.ts";
export { PRIMITIVE_MESHES, onRenderProgress, renderStatus } from "../render/index.ts";
export type { RenderStatus } from "../render/index.ts";
export { checkMaterial } from "../pbr/index.ts";
export { GroundGrid, Markers, Outline, markerAt } from "../gizmos/index.ts";
export type { Marker } from "../gizmos/index.ts";
