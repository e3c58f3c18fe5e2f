import {
  type EntryPoint,
  type LinkedShader,
  type ShaderDefs,
  type Span,
  diagnosticAt,
  startOf,
} from "../../shader/index.ts";
import { type Diagnostic, errorMessage } from "../../text/index.ts";

/** A render pipeline, with its shaders named by asset path. */
export interface PipelineDescriptor {
  readonly label: string;
  readonly layout: GPUPipelineLayout;
  /** Each stage comes from the first of these that has an entry point for it. The first must have at least one. */
  readonly shaders: readonly [string, ...string[]];
  readonly defs?: ShaderDefs;
  readonly buffers?: readonly GPUVertexBufferLayout[];
  /** With none, the pipeline has no fragment stage. */
  readonly targets: readonly GPUColorTargetState[];
  readonly primitive?: GPUPrimitiveState;
  readonly depthStencil?: GPUDepthStencilState;
  readonly multisample?: GPUMultisampleState;
}

/** A shader module, and what the compiler said about its code. */
export interface CompiledModule {
  readonly module: GPUShaderModule;
  readonly messages: readonly GPUCompilationMessage[];
}

/** The outcome of building a pipeline. It is null exactly when one of the problems is an error. */
export interface Compiled {
  readonly pipeline: GPURenderPipeline | null;
  readonly problems: readonly Diagnostic[];
  /** Whether its picture changes with time alone. */
  readonly animated: boolean;
}

const CLOCKS = ["globals", "globals.time", "globals.delta_time", "globals.frame_count", "view.frame_count"];

export const failure = (...problems: Diagnostic[]): Compiled => ({ pipeline: null, problems, animated: false });

/** Compiles WGSL. Its errors are in the result, and never reach the device's `uncapturederror`. */
export async function compileModule(device: GPUDevice, label: string, code: string): Promise<CompiledModule> {
  device.pushErrorScope("validation");
  const module = device.createShaderModule({ label, code });
  const [info] = await Promise.all([module.getCompilationInfo(), device.popErrorScope()]);
  return { module, messages: [...info.messages] };
}

/** Builds a pipeline from its linked shaders, and places whatever goes wrong in the files that the user wrote. */
export async function compilePipeline(
  device: GPUDevice,
  descriptor: PipelineDescriptor,
  linked: readonly LinkedShader[],
  moduleFor: (shader: LinkedShader) => Promise<CompiledModule>,
): Promise<Compiled> {
  const { label, layout, buffers = [], targets, primitive, depthStencil, multisample } = descriptor;
  const main = linked[0]!;
  const vertex = findStage(linked, "vertex");
  const fragment = targets.length > 0 ? findStage(linked, "fragment") : undefined;
  const own = [fragment, vertex].find((stage) => stage?.shader === main);
  if (!own || !vertex || (targets.length > 0 && !fragment)) {
    const missing = !own ? "@fragment or @vertex" : vertex ? "@fragment" : "@vertex";
    const remedy = "Add one, such as `@fragment fn fragment() -> @location(0) vec4<f32> { … }`.";
    return failure(diagnosticAt(startOf(main.source), `this shader has no ${missing} function`, remedy));
  }

  const used = linked.filter((shader) => shader === vertex.shader || shader === fragment?.shader);
  const modules = new Map(await Promise.all(used.map(async (shader) => [shader, await moduleFor(shader)] as const)));
  const problems = used.flatMap((shader) => [...compilerProblems(shader, modules.get(shader)!), ...shader.warnings]);
  if (problems.some(({ severity }) => severity === "error")) return failure(...problems);

  const program = ({ shader, entry }: Stage): GPUProgrammableStage => ({
    module: modules.get(shader)!.module,
    entryPoint: entry.linkedName,
  });
  try {
    const pipeline = await device.createRenderPipelineAsync({
      label,
      layout,
      vertex: { ...program(vertex), buffers: [...buffers] },
      ...(fragment && { fragment: { ...program(fragment), targets: [...targets] } }),
      ...(primitive && { primitive }),
      ...(depthStencil && { depthStencil }),
      ...(multisample && { multisample }),
    });
    return { pipeline, problems, animated: used.some(({ reads }) => CLOCKS.some((clock) => reads.has(clock))) };
  } catch (error) {
    const message = errorMessage(error);
    const blamed = /vertex (stage|state)/i.test(message) && vertex.shader === main ? vertex : own;
    return failure(pipelineProblem(message, main, blamed.entry.span), ...problems);
  }
}

interface Stage {
  readonly shader: LinkedShader;
  readonly entry: EntryPoint;
}

function findStage(linked: readonly LinkedShader[], stage: string): Stage | undefined {
  for (const shader of linked) {
    const candidates = shader.entryPoints.filter((entry) => entry.stage === stage);
    // Bevy's materials name their entry points after the stages.
    const entry = candidates.find(({ name }) => name === stage) ?? candidates[0];
    if (entry) return { shader, entry };
  }
  return undefined;
}

function compilerProblems({ code, source }: LinkedShader, { messages }: CompiledModule): Diagnostic[] {
  return messages.flatMap(({ type, message, lineNum, offset, length }) => {
    if (type === "info") return [];
    const span = (lineNum > 0 ? code.originalSpan(offset, length) : undefined) ?? startOf(source);
    // What follows the first line is a list of overloads or a hint.
    const [cause = "", ...more] = message.trim().split("\n");
    return [{ ...diagnosticAt(span, cause, more.join("\n").trim() || undefined), severity: type }];
  });
}

/** A pipeline's error has no position, but one about a binding names it, and the source shows where that is. */
function pipelineProblem(message: string, { code }: LinkedShader, entry: Span): Diagnostic {
  const cause = message.trim().split("\n")[0]!;
  const named = /@group\((\d+)\) @binding\((\d+)\)|uses bindings in group (\d+)/.exec(message);
  if (!named) return diagnosticAt(entry, cause);
  const group = `@group\\(\\s*${named[1] ?? named[3]}u?\\s*\\)`;
  const binding = `@binding\\(\\s*${named[2] ?? "\\d+"}u?\\s*\\)`;
  const declared = new RegExp(`${group}\\s*${binding}|${binding}\\s*${group}`).exec(code.text);
  if (!declared) return diagnosticAt(entry, cause);
  const span = code.originalSpan(declared.index, declared[0].length) ?? entry;
  const remedy = "A shader cannot add bindings of its own. Use a `const`, or import one of the engine's bindings.";
  return diagnosticAt(span, `the engine does not supply what this shader expects at ${declared[0]}`, remedy);
}
