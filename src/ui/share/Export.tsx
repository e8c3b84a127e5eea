import { useState, type ReactNode, type SyntheticEvent } from 'react';
import { useStore } from 'zustand';
import { canvasSize } from '../../app/drawing/evaluation';
import { currentTime } from '../../app/state/clock';
import { progressStore } from '../../app/state/progress';
import { currentProject, notify } from '../../app/state/store';
import { exportFilm, exportPage, exportPng, exportZip, type Take } from '../../app/transfer/exporting';
import { saveAsFile } from '../../app/transfer/project-file';
import { FILM_RATES, type FilmFormat } from '../../export/film';
import { roundTo } from '../../math/scalar';
import { success, type Outcome } from '../../project/outcome';
import type { Size } from '../../project/types';
import { Segmented } from '../controls/buttons';
import { Modal, type DialogProps } from '../controls/Modal';
import './share.css';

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

const FILM = 'Each frame is drawn at its exact time, however slow the shader.';
const ABOUT: Readonly<Record<Format, string>> = {
  png: 'The picture at one time, with no overlays.',
  mp4: FILM,
  webm: FILM,
  gif: `${FILM} It loops, and has 256 colours a frame.`,
  html: 'One HTML file that plays offline, with the project’s sliders. Drop it on Clipspace to edit it again.',
  zip: 'The shaders, notes and assets as ordinary files. Drop the zip on Clipspace, or unpack it and run “clipspace FOLDER”.',
  json: 'The whole project in one file. Drop it on Clipspace to open it.',
};

const isFilm = (format: Format): format is FilmFormat => format in FILM_RATES;

function Field({
  label,
  name,
  value,
  ...bounds
}: {
  label: string;
  name: keyof Take;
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

/** The canvas's proportions, in even numbers. */
function suggestedSize(format: Format): Size {
  const { width, height } = canvasSize();
  const scale = currentProject().canvas
    ? 1
    : (format === 'gif' ? 480 : format === 'png' ? 1920 : 1280) / Math.max(width, height);
  const even = (side: number): number =>
    format === 'png' ? Math.round(scale * side) : 2 * Math.ceil((scale * side) / 2 - 1e-6);
  return { width: even(width), height: even(height) };
}

function run(format: Format, take: Take): Promise<Outcome<unknown>> {
  if (isFilm(format)) return exportFilm(format, take);
  if (format === 'png') return exportPng({ ...take, time: take.start });
  return format === 'json' ? saveAsFile().then(success) : format === 'zip' ? exportZip() : exportPage();
}

export default function Export({ onClose }: DialogProps): ReactNode {
  const [format, setFormat] = useState<Format>('png');
  const [now] = useState(() => roundTo(currentTime(), 2));
  const job = useStore(progressStore, (state) => state.job);
  const { width, height } = suggestedSize(format);
  const submit = (event: SyntheticEvent<HTMLFormElement>): void => {
    event.preventDefault();
    const form = new FormData(event.currentTarget);
    const [across, up, start, length, rate] = ['width', 'height', 'start', 'length', 'rate'].map((name) =>
      Number(form.get(name)),
    );
    notify(undefined);
    void run(format, { width: across, height: up, start, length, rate }).then(
      (made) => made.ok || notify(made.message),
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
        {(format === 'png' || isFilm(format)) && (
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
        {isFilm(format) && (
          <>
            <Field label="Length (s)" name="length" value={5} min={0} step="any" />
            <label>
              Frames a second
              <select name="rate" defaultValue={FILM_RATES[format][2]}>
                {FILM_RATES[format].map((rate) => (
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
