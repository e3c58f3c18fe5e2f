import type {
  FileListing,
  HostEvent,
  HostFailure,
  ProjectCode,
  ProjectInfo,
  SavedFile,
} from "../../electron/host/api.ts";

const RECONNECT_DELAY_MS = 1000;
/** A request that takes longer has met a stuck host, and a save must say so rather than wait for ever. */
const REQUEST_TIMEOUT_MS = 60_000;

/** A request that the host refused, or that never reached it. */
export class HostError extends Error {
  override readonly name = "HostError";
  /** The HTTP status, or 0 if there was no answer. */
  readonly status: number;
  readonly remedy: string | undefined;

  constructor(status: number, { message, remedy }: HostFailure) {
    super(message);
    this.status = status;
    this.remedy = remedy;
  }
}

export interface DiskFile {
  readonly bytes: Uint8Array;
  readonly version: string;
}

/** The part of the host that open files need. */
export interface Disk {
  /** Resolves to null if there is no such file. */
  read(path: string): Promise<DiskFile | null>;
  /**
   * Writes only if the file has the version `expected`, or, for null, does not exist.
   * Resolves to the new version, or to null if that was not so.
   */
  write(path: string, bytes: Uint8Array<ArrayBuffer>, expected: string | null): Promise<string | null>;
}

/** The page's side of the host's HTTP interface. */
export class HostClient implements Disk {
  readonly #token: string;

  constructor(token: string) {
    this.#token = token;
  }

  project(): Promise<ProjectInfo> {
    return this.#json("project");
  }

  files(): Promise<FileListing> {
    return this.#json("files");
  }

  trust(): Promise<ProjectInfo> {
    return this.#json("trust", { method: "POST" });
  }

  code(): Promise<ProjectCode> {
    return this.#json("code");
  }

  preferences(): Promise<Record<string, unknown>> {
    return this.#json("preferences");
  }

  async savePreferences(preferences: Record<string, unknown>): Promise<void> {
    const headers = { "Content-Type": "application/json" };
    await this.#request("preferences", { method: "PUT", headers, body: JSON.stringify(preferences), keepalive: true });
  }

  async read(path: string): Promise<DiskFile | null> {
    const response = await this.#request(`file?path=${encodeURIComponent(path)}`, {}, 404);
    if (!response.ok) return null;
    return { bytes: new Uint8Array(await response.arrayBuffer()), version: response.headers.get("ETag") ?? "" };
  }

  async write(path: string, bytes: Uint8Array<ArrayBuffer>, expected: string | null): Promise<string | null> {
    // The browser sends a large blob several times faster than an array.
    const body = new Blob([bytes]);
    const headers: Record<string, string> = expected === null ? { "If-None-Match": "*" } : { "If-Match": expected };
    const response = await this.#request(
      `file?path=${encodeURIComponent(path)}`,
      { method: "PUT", headers, body },
      412,
    );
    return response.ok ? ((await response.json()) as SavedFile).version : null;
  }

  /** Follows the host's events for the life of the page, reconnecting whenever the stream breaks. */
  listen(onEvent: (event: HostEvent) => void, onLost: () => void): void {
    const source = new EventSource(`/api/events?token=${encodeURIComponent(this.#token)}`);
    source.onmessage = ({ data }: MessageEvent<string>) => onEvent(JSON.parse(data) as HostEvent);
    source.onerror = () => {
      // The browser's own retry gives up for good after one refusal.
      source.close();
      onLost();
      setTimeout(() => this.listen(onEvent, onLost), RECONNECT_DELAY_MS);
    };
  }

  async #json<T>(route: string, options?: RequestOptions): Promise<T> {
    return (await (await this.#request(route, options)).json()) as T;
  }

  async #request(route: string, options: RequestOptions = {}, expectedFailure?: number): Promise<Response> {
    const response = await fetch(`/api/${route}`, {
      ...options,
      cache: "no-store",
      headers: { ...options.headers, Authorization: `Bearer ${this.#token}` },
      signal: AbortSignal.timeout(REQUEST_TIMEOUT_MS),
    }).catch(() => {
      throw new HostError(0, { message: "The covey command that serves this editor is not answering." });
    });
    if (response.ok || response.status === expectedFailure) return response;
    const failure = (await response.json().catch(() => null)) as Partial<HostFailure> | null;
    const message = failure?.message ?? `The host answered with status ${response.status}.`;
    throw new HostError(response.status, { ...failure, message });
  }
}

type RequestOptions = Omit<RequestInit, "headers"> & { readonly headers?: Record<string, string> };
