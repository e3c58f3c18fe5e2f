import type { Command } from "commander";

const ENTITY = "an id as written, a name, or `resources`";
const TYPE = "a full or short type path";
const FIELD = "a path such as translation.x, or . for the whole value";

const load = (): Promise<typeof import("./scene-commands.ts")> => import("./scene-commands.ts");

/** Adds `covey scene` and its commands. */
export function addSceneCommand(program: Command): void {
  const scene = program.command("scene").description("read and edit a scene file");
  scene
    .command("info")
    .description("print a scene's Bevy version and counts")
    .argument("<file>")
    .option("--json", "print JSON")
    .action(async (file: string, { json = false }: { json?: boolean }) => (await load()).printInfo(file, json));
  scene
    .command("get")
    .description("print a component, a resource or one of their fields, as RON")
    .argument("<file>")
    .argument("<entity>", ENTITY)
    .argument("<type>", TYPE)
    .argument("[field]", FIELD, ".")
    .action(async (file: string, entity: string, type: string, field: string) =>
      (await load()).printValue({ file, entity, type, field }),
    );
  scene
    .command("set")
    .description("set a field in place, leaving the rest of the file as it is")
    .argument("<file>")
    .argument("<entity>", ENTITY)
    .argument("<type>", TYPE)
    .argument("<field>", FIELD)
    .argument("<value>", `the value as RON, such as 1.5, '"Door"' or '(0.0, 1.0, 0.0)'`)
    .action(async (file: string, entity: string, type: string, field: string, value: string) =>
      (await load()).setValue({ file, entity, type, field }, value),
    );
}
