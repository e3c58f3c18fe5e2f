import { encodeValue } from "covey/tools";
import { FolderSearch } from "lucide-react";
import type { ReactNode } from "react";
import { useEditor } from "../../store/index.ts";
import { IconButton, Input, Tooltip } from "../../widgets/index.ts";
import { useFieldEditing } from "../editing.ts";
import { assetChoices } from "../model/asset-choices.ts";
import type { Field } from "../model/field.ts";
import { ChoiceList, Picker } from "./picker.tsx";
import { useDraft } from "./use-draft.ts";

interface HandleControlProps {
  readonly field: Field;
  readonly path: string;
  /** The name of the asset's type, if it is known. */
  readonly asset: string | undefined;
}

/** An asset's path, to type or to choose from the project. */
export function HandleControl({ field, path, asset }: HandleControlProps): ReactNode {
  const { write, readOnly } = useFieldEditing();
  const choose = (next: string): boolean =>
    write(field.path, () => encodeValue({ kind: "handle", asset: asset ?? "" }, next.trim()));
  const draft = useDraft(path, choose);
  const label = `Choose ${field.name}`;
  return (
    <>
      <Tooltip content={path} side="left">
        <Input label={field.name} placeholder="Default asset" {...draft} />
      </Tooltip>
      {!readOnly && (
        <Picker label={label} trigger={<IconButton icon={FolderSearch} label={label} />}>
          {(close) => (
            <AssetList
              asset={asset}
              onPick={(next) => {
                choose(next);
                close();
              }}
            />
          )}
        </Picker>
      )}
    </>
  );
}

function AssetList({ asset, onPick }: { asset: string | undefined; onPick: (path: string) => void }): ReactNode {
  const paths = useEditor((state) => state.paths);
  const folder = useEditor((state) => state.project?.assetsFolder ?? "");
  return <ChoiceList noun="assets" choices={assetChoices(asset, paths, folder)} onPick={onPick} />;
}
