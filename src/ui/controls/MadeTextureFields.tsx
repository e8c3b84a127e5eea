import { X } from 'lucide-react';
import { useMemo, useState, type ReactNode } from 'react';
import { clamp } from '../../math/scalar';
import { MAX_TEXTURE_SIDE } from '../../project/limits';
import {
  changeMadeTexture,
  fittedValues,
  formatValues,
  parseValues,
  valuesNeededBy,
} from '../../project/made-edits';
import { MAX_DATA_TEXELS, MAX_LAYERS, MAX_TEXT_LENGTH } from '../../project/texture-limits';
import {
  TEXT_ALIGNMENTS,
  TEXT_FONTS,
  type DataAsset,
  type LayersAsset,
  type MadeAsset,
  type TextAsset,
} from '../../project/texture-types';
import { useApp } from '../state/context';
import { useProject } from '../state/hooks';
import { CheckRow, IconButton } from './buttons';
import { ColorField } from './ColorField';
import { Choice, Menu } from './Menu';
import { NumberField } from './NumberField';
import './SamplerDetails.css';

/** A text area with more numbers than this is slow to type in. */
const MAX_SHOWN_VALUES = 100_000;

interface Editing<Made> {
  name: string;
  asset: Made;
  /** Changes to the same fields, one after another, are one undo step. */
  change: (changes: Partial<Made>) => void;
}

interface CountProps {
  label: string;
  value: number | undefined;
  most?: number;
  /** What 0 means, for a field that may be left out. */
  zero?: string;
  onChange: (value: number | undefined) => void;
}

function CountRow({ label, value = 0, most = MAX_TEXTURE_SIDE, zero, onChange }: CountProps): ReactNode {
  return (
    <div className="row" title={zero && `0: ${zero}`}>
      <span className="name">{label}</span>
      <NumberField
        label={label}
        value={value}
        step={1}
        onChange={(typed) => onChange(clamp(Math.round(typed) || 0, zero ? 0 : 1, most) || undefined)}
      />
    </div>
  );
}

function SizeRows({
  asset,
  change,
}: Pick<Editing<Pick<DataAsset, 'width' | 'height'>>, 'asset' | 'change'>): ReactNode {
  return (
    <>
      <CountRow label="Width" value={asset.width} onChange={(width) => change({ width })} />
      <CountRow label="Height" value={asset.height} onChange={(height) => change({ height })} />
    </>
  );
}

function DataFields({ name, asset, change }: Editing<DataAsset>): ReactNode {
  const [draft, setDraft] = useState<{ text: string; wrongWord?: string }>();
  const { values, channels } = asset;
  const isShown = values.length <= MAX_SHOWN_VALUES;
  const formatted = useMemo(() => (isShown ? formatValues(asset) : ''), [asset, isShown]);
  const needed = valuesNeededBy(asset);
  const type = (text: string): void => {
    const parsed = parseValues(text);
    setDraft({ text, wrongWord: typeof parsed === 'string' ? parsed : undefined });
    if (typeof parsed !== 'string') change({ values: parsed });
  };
  return (
    <>
      <div className="pairs">
        <SizeRows asset={asset} change={change} />
        <CountRow
          label="Channels"
          value={channels}
          most={4}
          onChange={(count) => change({ channels: count })}
        />
        <CountRow
          label="Depth"
          value={asset.depth}
          most={MAX_LAYERS}
          zero="a 2D texture"
          onChange={(depth) => change({ depth })}
        />
      </div>
      <textarea
        className="writing"
        aria-label={`Values of ${name}`}
        rows={4}
        wrap="off"
        spellCheck={false}
        placeholder={isShown ? undefined : 'Too many to show. Paste others to replace them.'}
        value={draft?.text ?? formatted}
        onChange={({ target }) => type(target.value)}
        onKeyDown={({ ctrlKey, metaKey, key }) =>
          (ctrlKey || metaKey) && /^[zy]$/i.test(key) && setDraft(undefined)
        }
        onBlur={() => draft?.wrongWord === undefined && setDraft(undefined)}
      />
      {draft?.wrongWord !== undefined ? (
        <small className="error" role="status">
          “{draft.wrongWord.slice(0, 40)}” is not a number, so the values have not changed.
        </small>
      ) : (
        <div className="row">
          <small className={`name ${values.length === needed ? '' : 'warning'}`}>
            {values.length} of {needed} values, from v = 0
          </small>
          {values.length !== needed && needed / channels <= MAX_DATA_TEXELS && (
            <button className="quiet" onClick={() => change({ values: fittedValues(asset) })}>
              {values.length < needed ? 'Add zeros' : 'Cut off'}
            </button>
          )}
        </div>
      )}
    </>
  );
}

function TextFields({ name, asset, change }: Editing<TextAsset>): ReactNode {
  const { color = [1, 1, 1], background } = asset;
  return (
    <>
      <textarea
        className="writing"
        aria-label={`Text of ${name}`}
        rows={2}
        maxLength={MAX_TEXT_LENGTH}
        value={asset.text}
        onChange={({ target }) => change({ text: target.value })}
      />
      <div className="pairs">
        <SizeRows asset={asset} change={change} />
        <Choice
          label="Font"
          value={asset.font ?? 'sans'}
          options={TEXT_FONTS}
          onChange={(font) => change({ font })}
        />
        <CountRow
          label="Size"
          value={asset.size}
          zero="the largest that fits"
          onChange={(size) => change({ size })}
        />
        <Choice
          label="Align"
          value={asset.align ?? 'center'}
          options={TEXT_ALIGNMENTS}
          onChange={(align) => change({ align })}
        />
        <CheckRow
          label="Bold"
          checked={asset.bold ?? false}
          onChange={(isOn) => change({ bold: isOn || undefined })}
        />
        <div className="row">
          <span className="name">Colours</span>
          <ColorField label="Text" color={color} onChange={(chosen) => change({ color: chosen })} />
          {background && (
            <ColorField
              label="Background"
              color={background}
              onChange={(chosen) => change({ background: chosen })}
            />
          )}
        </div>
        <CheckRow
          label="Background"
          checked={background !== undefined}
          onChange={(isOn) => change({ background: isOn ? [0, 0, 0, 1] : undefined })}
        />
        <CountRow
          label="Columns"
          value={asset.columns}
          zero="lines of text, and no atlas"
          onChange={(columns) => change({ columns })}
        />
      </div>
      <small>Size 0 fits the text. With columns, each character gets a cell of a glyph atlas.</small>
    </>
  );
}

function LayersFields({ asset, change }: Editing<LayersAsset>): ReactNode {
  const { assets = {} } = useProject();
  const { images, columns = 1, rows = 1 } = asset;
  const others = Object.keys(assets).filter((name) => assets[name].type === 'image');
  return (
    <>
      {images.map((image, index) => (
        <div key={index} className="row tight">
          <span className="name">{image}</span>
          <IconButton
            label={`Take ${image} out`}
            icon={X}
            disabled={images.length === 1}
            run={() => change({ images: images.toSpliced(index, 1) })}
          />
        </div>
      ))}
      <div className="pairs">
        <CountRow
          label="Columns"
          value={columns}
          most={MAX_LAYERS}
          onChange={(count) => change({ columns: count })}
        />
        <CountRow label="Rows" value={rows} most={MAX_LAYERS} onChange={(count) => change({ rows: count })} />
      </div>
      <div className="row">
        <small className="name">Layers: {images.length * columns * rows}</small>
        <Menu
          text="Add an image"
          items={others.map((image) => ({
            label: image,
            run: (): void => change({ images: [...images, image] }),
          }))}
        />
      </div>
    </>
  );
}

/** The fields of a texture that is described in the project, folded under a heading. */
export function MadeTextureFields({ name, asset }: { name: string; asset: MadeAsset }): ReactNode {
  const { store } = useApp();
  const [isOpen, setOpen] = useState(false);
  const change = (changes: Partial<MadeAsset>): void =>
    store.edit(changeMadeTexture(name, changes), `assets.${name}.${Object.keys(changes).join()}`);
  return (
    <details className="texture-details" onToggle={({ currentTarget }) => setOpen(currentTarget.open)}>
      <summary>Edit {name}</summary>
      {isOpen && (
        <div key={name}>
          {asset.type === 'data' && <DataFields name={name} asset={asset} change={change} />}
          {asset.type === 'text' && <TextFields name={name} asset={asset} change={change} />}
          {asset.type === 'layers' && <LayersFields name={name} asset={asset} change={change} />}
        </div>
      )}
    </details>
  );
}
