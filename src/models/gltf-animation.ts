import type { GLTF } from '@gltf-transform/core';
import { weakMemo } from '../base/weak-memo';
import { significant } from '../math/scalar';
import { namer } from '../project/names';
import {
  areSound,
  type AnimationClip,
  type Animations,
  type Keyframes,
  type Track,
} from '../scene/keyframes';
import { floatsOf } from './gltf-accessors';
import type { GltfFile } from './gltf-file';
import { restPoseOf, stepsOf } from './gltf-transforms';
import { checkUnpackedSize, plainName } from './model';

const BUILDERS = { translation: 'translate', rotation: 'fromQuat', scale: 'scale' } as const;

/** Exporters write keys for every joint. Keys within this fraction of the value at rest are only rounding errors. */
const STILL = 2e-6;

function staysAt(rest: readonly number[], keyframes: Keyframes | null): boolean {
  if (!keyframes) return true;
  const tolerance = STILL * Math.max(...rest.map(Math.abs));
  return (
    keyframes.interpolation !== 'CUBICSPLINE' &&
    keyframes.values.every((x, i) => Math.abs(x - rest[i % rest.length]) <= tolerance)
  );
}

/** Turns a file's animations into tracks, and into the expressions that read them. It keeps only the tracks that are asked for. */
export class GltfAnimations {
  private readonly clips: AnimationClip[];
  /** For each node and path, the keyframes by the index of their clip. */
  private readonly channels = new Map<string, Map<number, Keyframes>>();
  private readonly tracks = new Map<string, Track>();
  private readonly freeName = namer(new Set());
  private readonly nodeName = weakMemo((node: GLTF.INode) => this.freeName(plainName(node.name) || 'Node'));
  private size = 0;

  constructor(
    private readonly file: GltfFile,
    private readonly leaveOut: (what: string) => void,
  ) {
    const accessors = file.document.getRoot().listAccessors();
    const floats = weakMemo((accessor: (typeof accessors)[number]) => floatsOf(accessor));
    const read = (index: number = -1): Float32Array =>
      index in accessors ? floats(accessors[index]) : new Float32Array();
    const clipName = namer(new Set());
    this.clips = (file.json.animations ?? []).map(({ name, channels = [], samplers = [] }, clip) => {
      let duration = 0;
      for (const { sampler, target } of channels) {
        const { input, output, interpolation = 'LINEAR' } = samplers[sampler] ?? {};
        const keyframes = { interpolation, times: read(input), values: read(output) };
        const end = keyframes.times.at(-1) ?? 0;
        if (Number.isFinite(end)) duration = Math.max(duration, end);
        if (target?.node === undefined) leaveOut('the animation of anything but its nodes');
        const key = `${target?.node} ${target?.path}`;
        this.channels.set(key, (this.channels.get(key) ?? new Map<number, Keyframes>()).set(clip, keyframes));
      }
      return { name: clipName(plainName(name) || `Clip ${clip + 1}`), duration };
    });
  }

  /** Undefined when nothing that was asked for moves. */
  get animations(): Animations | undefined {
    return this.tracks.size ? { clips: this.clips, tracks: [...this.tracks.values()] } : undefined;
  }

  /** Returns a node's steps, or undefined if no clip moves it. */
  steps(index: number): string[] | undefined {
    const node = this.file.json.nodes?.[index] ?? {};
    const rest = restPoseOf(node);
    let isMoved = false;
    const steps = (['translation', 'rotation', 'scale'] as const).flatMap((path) => {
      const moving = this.track(node, path, rest[path], this.keyframesOf(index, path, rest[path].length));
      isMoved ||= moving !== undefined;
      return moving ? `${BUILDERS[path]}(${moving})` : stepsOf({ [path]: rest[path] });
    });
    return isMoved ? steps : undefined;
  }

  /** Returns the weight of each of a node's morph targets: an expression if a clip changes it, and else a number. */
  weights(index: number, rest: readonly number[], names: readonly unknown[]): (string | number)[] {
    const node = this.file.json.nodes?.[index] ?? {};
    const all = this.keyframesOf(index, 'weights', rest.length);
    return rest.map((weight, target) => {
      const own = all.map(
        (keyframes) =>
          keyframes && {
            ...keyframes,
            values: new Float32Array(keyframes.values.length / rest.length).map(
              (_, i) => keyframes.values[i * rest.length + target],
            ),
          },
      );
      const name = `weight ${target} ${plainName(names[target])}`.trim();
      return this.track(node, name, [weight], own) ?? significant(weight, 7);
    });
  }

  private keyframesOf(node: number, path: string, size: number): Track['keyframes'] {
    const byClip = this.channels.get(`${node} ${path}`);
    if (!byClip) return [];
    return this.clips.map((_, clip) => {
      const keyframes = byClip.get(clip);
      // Many channels can share one long accessor, and each gets a copy of its own.
      checkUnpackedSize((this.size += 8 + (keyframes?.values.byteLength ?? 0)));
      if (!keyframes || areSound(keyframes, size)) return keyframes ?? null;
      this.leaveOut('a damaged part of its animation');
      return null;
    });
  }

  private track(
    node: GLTF.INode,
    what: string,
    rest: number[],
    keyframes: Track['keyframes'],
  ): string | undefined {
    const moving = keyframes.map((own) => (staysAt(rest, own) ? null : own));
    if (!moving.some(Boolean)) return undefined;
    const name = `${this.nodeName(node)}.${what}`;
    this.tracks.set(name, { name, rest, keyframes: moving });
    return `track("${name}")`;
  }
}
