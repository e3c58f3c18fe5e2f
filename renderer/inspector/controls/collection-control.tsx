import { valuesEqual, type DynamicValue, type Schema } from "covey/tools";
import { Plus } from "lucide-react";
import { useState, type ReactNode } from "react";
import { Button, IconButton, Input } from "../../widgets/index.ts";
import { useFieldEditing } from "../editing.ts";
import type { Field } from "../model/field.ts";
import { defaultOf, readRon } from "../model/values.ts";
import { Picker } from "./picker.tsx";

interface CollectionControlProps {
  readonly field: Field;
  readonly onAdded: () => void;
}

/** The size of a list or map, and a way to add to it. A new item is the default or, with no schema, a copy of the last. */
export function CollectionControl({ field, onAdded }: CollectionControlProps): ReactNode {
  const { write, readOnly } = useFieldEditing();
  const { value, schema, path } = field;
  const isMap = value.kind === "map";
  const entries = isMap ? value.entries : [];
  const items = value.kind === "list" ? value.items : entries.map(([, item]) => item);
  const itemSchema = schema?.kind === "list" ? schema.item : schema?.kind === "map" ? schema.value : undefined;
  const model = itemSchema ? defaultOf(itemSchema) : items.at(-1);
  const label = `Add to ${field.name}`;

  const add = (keyText: string, itemText: string): void => {
    const accepted = write(path, () => {
      const item = model ?? readRon(itemText);
      if (!isMap) return { kind: "list", items: [...items, item] };
      const key = readKey(keyText, schema?.kind === "map" ? schema.key : undefined, entries[0]?.[0]);
      if (entries.some(([old]) => valuesEqual(old, key))) throw new Error(`There is already an entry for ${keyText}.`);
      return { kind: "map", entries: [...entries, [key, item]] };
    });
    if (accepted) onAdded();
  };

  const count = items.length;
  const noun = isMap ? (count === 1 ? "entry" : "entries") : count === 1 ? "item" : "items";
  return (
    <>
      <span className="field-summary">{count === 0 ? "Empty" : `${count} ${noun}`}</span>
      {readOnly ? null : model && !isMap ? (
        <IconButton icon={Plus} label={label} onClick={() => add("", "")} />
      ) : (
        <Picker label={label} trigger={<IconButton icon={Plus} label={label} />}>
          {(close) => (
            <NewItemForm
              needsKey={isMap}
              needsItem={!model}
              onSubmit={(key, item) => {
                add(key, item);
                close();
              }}
            />
          )}
        </Picker>
      )}
    </>
  );
}

/** A string key is typed as it is, and any other as RON. */
function readKey(text: string, schema: Schema | undefined, sibling: DynamicValue | undefined): DynamicValue {
  return (schema ?? sibling)?.kind === "string" ? { kind: "string", value: text } : readRon(text);
}

interface NewItemFormProps {
  readonly needsKey: boolean;
  readonly needsItem: boolean;
  readonly onSubmit: (key: string, item: string) => void;
}

function NewItemForm({ needsKey, needsItem, onSubmit }: NewItemFormProps): ReactNode {
  const [key, setKey] = useState("");
  const [item, setItem] = useState("");
  return (
    <form
      className="new-item-form"
      onSubmit={(event) => {
        event.preventDefault();
        onSubmit(key, item);
      }}
    >
      {needsKey && <Input label="Key" placeholder="Key" value={key} onChange={(event) => setKey(event.target.value)} />}
      {needsItem && (
        <>
          <Input label="Value" placeholder="Value" value={item} onChange={(event) => setItem(event.target.value)} />
          <p className="popover-note">The type is not known, so write RON: 1.5, "text" or (x: 1.0).</p>
        </>
      )}
      <Button type="submit" variant="primary">
        Add
      </Button>
    </form>
  );
}
