import * as v from 'valibot';
import { STAGES } from '../glsl/diagnostic';
import { cameraSchema, index, number } from '../project/schema';
import { CODE_TARGETS, LAYOUTS, OVERLAYS, READINGS, SPACES } from '../project/types';
import { valueIn, type Parts } from './parts';

// The parts of a room's document besides the project. Each is checked as it is read, since anyone can open a room.

const space = v.pipe(number, v.minValue(0), v.maxValue(SPACES.length - 1));
const duration = v.pipe(number, v.minValue(0));

/** What the instructor's screen shows. `since` is in the relay's time. */
const viewSchema = v.object({
  program: v.string(),
  codeView: v.union([
    v.object({ kind: v.picklist(['shaders', 'translated']) }),
    v.object({ kind: v.literal('scene'), target: v.picklist(CODE_TARGETS) }),
    v.object({ kind: v.literal('file'), name: v.string() }),
  ]),
  stage: v.optional(v.picklist(STAGES)),
  front: v.optional(v.picklist(['code', 'inspector'])),
  panel: v.optional(v.string()),
  selection: v.optional(v.string()),
  vertex: v.optional(index),
  gpuInstance: v.optional(index),
  playback: v.optional(
    v.object({
      reading: v.picklist(READINGS),
      progress: v.object({ from: duration, to: duration, since: number, duration }),
    }),
  ),
  pass: index,
  layout: v.picklist(LAYOUTS),
  overlays: v.array(v.picklist(OVERLAYS)),
  space: v.object({ from: space, to: space, since: number, duration }),
  outside: v.object({
    yaw: number,
    pitch: number,
    zoom: v.pipe(number, v.minValue(0.01)),
    pan: v.tuple([number, number]),
  }),
  notes: v.picklist(['hidden', 'reading']),
  showsGhost: v.boolean(),
  memoryOrder: v.boolean(),
  temporaryCamera: v.optional(v.object({ pass: index, camera: cameraSchema })),
  markedLines: v.array(
    v.object({ text: v.string(), line: index, kind: v.picklist(['highlighted', 'changed']) }),
  ),
});

export const VIEW_KEYS = Object.keys(viewSchema.entries) as (keyof SharedState['view'])[];

const caretSchema = v.object({
  text: v.string(),
  from: v.tuple([index, index]),
  to: v.tuple([index, index]),
  top: index,
  isInSight: v.optional(v.boolean()),
});

/** The project's time in seconds, at the relay's time `at`. */
const clockSchema = v.object({ time: number, playing: v.boolean(), at: number });

/** Which student has been handed the keyboard. */
export const keyboardSchema = v.optional(
  v.object({ student: v.string(), name: v.string(), turn: v.string() }),
);

const roomSchema = v.object({
  /** The instructor's page that writes the document. A page that starts later takes over. */
  host: v.object({ id: v.string(), since: number }),
  /** An id that changes when the instructor opens another project. */
  document: v.string(),
  /** The hashes of the assets that have been uploaded to the relay. */
  assets: v.array(v.string()),
  keyboard: keyboardSchema,
  /** For each student, the number of the last version that arrived. */
  received: v.record(v.string(), number),
  /** For each student, the last version that arrived and was refused. */
  refused: v.optional(v.record(v.string(), v.object({ number, reason: v.string() }))),
  isEnded: v.boolean(),
});

/** What is drawn while the text is broken or held, as a patch to the project's parts. */
const drawnSchema = v.object({
  isHeld: v.boolean(),
  patch: v.record(v.string(), v.object({ start: index, removed: index, inserted: v.string() })),
});

const checkpointsSchema = v.array(v.object({ name: v.string(), at: number, project: v.unknown() }));

const SCHEMAS = {
  view: viewSchema,
  caret: caretSchema,
  clock: clockSchema,
  room: roomSchema,
  drawn: drawnSchema,
  checkpoints: checkpointsSchema,
};

export type SharedState = { [K in keyof typeof SCHEMAS]: v.InferOutput<(typeof SCHEMAS)[K]> };

export function checkedPart<K extends keyof SharedState>(key: K, value: unknown): SharedState[K] | undefined {
  const result = v.safeParse(SCHEMAS[key], value);
  return result.success ? (result.output as SharedState[K]) : undefined;
}

export const sharedIn = <K extends keyof SharedState>(parts: Parts, key: K): SharedState[K] | undefined =>
  checkedPart(key, valueIn(parts, key));

export function sharedParts(shared: Partial<SharedState>): Parts {
  return new Map(
    Object.entries(shared).flatMap(([key, value]) =>
      value === undefined ? [] : [[key, JSON.stringify(value)] as const],
    ),
  );
}
