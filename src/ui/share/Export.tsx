import { useState, type ReactNode, type SyntheticEvent } from 'react';
import { useStore } from 'zustand';
import type { App } from '../../app/assembly/app';
import { saveAsFile } from '../../app/documents/project-file';
import {
  exportAnimation,
  exportPage,
  exportPng,
  exportZip,
  type AnimationSettings,
} from '../../app/transfer/exporting';
import { FRAME_RATES, type AnimationFormat } from '../../export/film';
import { roundTo } from '../../math/scalar';
import { success, type Outcome } from '../../project/outcome';
import type { Size } from '../../project/types';
import { Segmented } from '../controls/buttons';
import { Modal, type DialogProps } from '../controls/Modal';
import { useApp } from '../state/context';
import './Export.css';

const FORMATS = {
  png: 'PNG',
  mp4: 'MP4',
  webm: 'WebM',
  gif: 'GIF',
  html: 'Web page',
  zip: 'Zip',
  json: 'JSON',
} as const;

type Format = keyof typeof FORMATS;

const ABOUT_ANIMATION = 'Each frame is drawn at its exact time, however slow the shader.';
const ABOUT: Readonly<Record<Format, string>> = {
  png: 'The picture at one time, with no overlays.',
  mp4: ABOUT_ANIMATION,
  webm: ABOUT_ANIMATION,
  gif: `${ABOUT_ANIMATION} It loops, and has 256 colours a frame.`,
  html: 'One HTML file that plays offline, with the project’s sliders. Drop it on Clipspace to edit it again.',
  zip: 'The shaders, notes and assets as ordinary files. Drop the zip on Clipspace, or unpack it and run “clipspace FOLDER”.',
  json: 'The whole project in one file. Drop it on Clipspace to open it.',
};

const isAnimation = (format: Format): format is AnimationFormat => format in FRAME_RATES;

function Field({
  label,
  name,
  value,
  ...bounds
}: {
  label: string;
  name: keyof AnimationSettings;
  value: number;
  min: number;
  step?: 'any';
}): ReactNode {
  return (
    <label>
      {label}
      <input type="number" required name={name} defaultValue={value} {...bounds} />
    </label>
  );
}

/** Returns a size with the canvas's aspect ratio. Except for a PNG, both sides are even numbers. */
function suggestedSize({ store, preview }: App, format: Format): Size {
  const { width, height } = preview.canvasSize;
  const scale = store.project().canvas
    ? 1
    : (format === 'gif' ? 480 : format === 'png' ? 1920 : 1280) / Math.max(width, height);
  const even = (side: number): number =>
    format === 'png' ? Math.round(scale * side) : 2 * Math.ceil((scale * side) / 2 - 1e-6);
  return { width: even(width), height: even(height) };
}

function run(app: App, format: Format, settings: AnimationSettings): Promise<Outcome<unknown>> {
  if (isAnimation(format)) return exportAnimation(app, format, settings);
  if (format === 'png') return exportPng(app, { ...settings, time: settings.start });
  return format === 'json'
    ? saveAsFile(app).then(success)
    : format === 'zip'
      ? exportZip(app)
      : exportPage(app);
}

export default function Export({ onClose }: DialogProps): ReactNode {
  const app = useApp();
  const { store, clock, progress } = app;
  const [format, setFormat] = useState<Format>('png');
  const [now] = useState(() => roundTo(clock.time, 2));
  const job = useStore(progress.store, (state) => state.job);
  const { width, height } = suggestedSize(app, format);
  const submit = (event: SyntheticEvent<HTMLFormElement>): void => {
    event.preventDefault();
    const form = new FormData(event.currentTarget);
    const [across, up, start, length, rate] = ['width', 'height', 'start', 'length', 'rate'].map((name) =>
      Number(form.get(name)),
    );
    store.notify(undefined);
    void run(app, format, { width: across, height: up, start, length, rate }).then(
      (made) => made.ok || store.notify(made.message),
    );
  };
  const close = (): void => {
    job?.cancel();
    onClose();
  };
  return (
    <Modal
      title="Export"
      className="export"
      onClose={close}
      actions={
        <button className="primary" form="export" disabled={job !== undefined}>
          Export as {FORMATS[format]}
        </button>
      }
    >
      <Segmented label="Format" value={format} options={FORMATS} onChange={setFormat} />
      <p>{ABOUT[format]}</p>
      <form id="export" key={format} className="fields" onSubmit={submit}>
        {(format === 'png' || isAnimation(format)) && (
          <>
            <Field label="Width" name="width" value={width} min={1} />
            <Field label="Height" name="height" value={height} min={1} />
            <Field
              label={format === 'png' ? 'Time (s)' : 'From (s)'}
              name="start"
              value={format === 'png' ? now : 0}
              min={0}
              step="any"
            />
          </>
        )}
        {isAnimation(format) && (
          <>
            <Field label="Length (s)" name="length" value={5} min={0} step="any" />
            <label>
              Frames a second
              <select name="rate" defaultValue={FRAME_RATES[format][2]}>
                {FRAME_RATES[format].map((rate) => (
                  <option key={rate}>{rate}</option>
                ))}
              </select>
            </label>
          </>
        )}
      </form>
    </Modal>
  );
}
