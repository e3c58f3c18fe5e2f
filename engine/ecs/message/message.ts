import { type DeepReadonly, type InitOf, makeValue, type Schema, type ValueOf } from "../../reflect/index.ts";
import { readOnlyView } from "../cursor/read-only.ts";
import { settings } from "../settings.ts";
import { checkValue } from "../type/check-value.ts";
import { schemaOf } from "../type/declare.ts";
import type { Definition, NoFields, SchemaOf } from "../type/shape.ts";
import { TypeInfo } from "../type/type-info.ts";
import type { MessageQueue } from "./queue.ts";

/** A type of message: buffered data that systems write and read at their own pace. */
export interface Message<Value = unknown, Init = unknown> {
  readonly path: string;
  readonly schema: Schema;
  readonly "~message": { readonly value: Value; readonly init: Init };
  /** @internal */
  readonly info: TypeInfo;
}

/** Declares a message. It is defined as a component is. */
export function message<D extends Definition = NoFields>(
  path: string,
  definition?: D,
): Message<ValueOf<SchemaOf<D>>, InitOf<SchemaOf<D>>> {
  const info = new TypeInfo("message", path, schemaOf(path, definition), {});
  return { info, path, schema: info.schema } as Message<never, never>;
}

/** A message's or event's complete value. */
export function createPayload(info: TypeInfo, init: unknown): unknown {
  if (settings.checks) checkValue(info.schema, init, info.name);
  return makeValue(info.schema, init);
}

/** Reads each message once. Messages left unread for two updates are missed. */
export interface MessageReader<Value> extends Iterable<DeepReadonly<Value>> {
  /** The messages that this reader has not seen, oldest first. */
  read(): readonly DeepReadonly<Value>[];
  /** How many are waiting. */
  readonly length: number;
  /** Passes over those that are waiting. */
  clear(): void;
}

/** Writes messages of one type. */
export interface MessageWriter<Init> {
  write(init?: Init): void;
}

const NOTHING: readonly never[] = Object.freeze([]);

export class QueueReader<Value> implements MessageReader<Value> {
  private readonly queue: MessageQueue<Value>;
  private readonly info: TypeInfo;
  private position = 0;

  constructor(queue: MessageQueue<Value>, info: TypeInfo) {
    this.queue = queue;
    this.info = info;
  }

  get length(): number {
    return this.queue.countFrom(this.position);
  }

  read(): readonly DeepReadonly<Value>[] {
    if (this.length === 0) return NOTHING;
    const items = this.queue.from(this.position);
    this.clear();
    const { schema, name } = this.info;
    return (settings.checks ? items.map((item) => readOnlyView(schema, item, name)) : items) as DeepReadonly<Value>[];
  }

  [Symbol.iterator](): Iterator<DeepReadonly<Value>> {
    return this.read()[Symbol.iterator]();
  }

  clear(): void {
    this.position = this.queue.end;
  }
}
