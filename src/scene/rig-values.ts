import { weakMemo } from '../base/weak-memo';
import { didYouMean } from '../expression/spelling';
import { FLOAT, MAT4, vector, type Refusal, type Value } from '../expression/value';
import type { NumericType } from '../glsl/types';
import { IDENTITY, inverse, product, type Matrix } from '../math/matrix';
import { isModelMesh } from '../project/nodes';
import type { ModelMesh } from '../project/types';
import { fieldOf, type Field } from './field';
import { subtreeOf, type Instance } from './instances';
import { valueAt, type Animations, type Track } from './keyframes';
import { modelPart } from './meshes/catalogue';
import { ModelPart } from './meshes/model-part';
import { cycle } from './node-scope';
import { commonAncestor, jointFor, nearestField, type FoundField } from './rig-fields';
import type { RiggingHost } from './rigging-host';

// What `track`, `jointMatrices` and `morphWeights` give in expressions.

type Found = FoundField<'skin' | 'morph' | 'animation'>;

const knownTo: (host: RiggingHost) => Map<string, unknown> = weakMemo(() => new Map<string, unknown>());

/** Evaluates something once for a node in a frame. While that goes on, it is refused as a cycle. */
function once<T>(host: RiggingHost, { address }: Instance, what: string, compute: () => T): T | Refusal {
  const [known, key] = [knownTo(host), `${what} of “${address}”`];
  if (!known.has(key)) known.set(key, cycle(key)).set(key, compute());
  return known.get(key) as T | Refusal;
}

const fieldsOf: (instance: Instance) => Map<string, Field> = weakMemo(() => new Map<string, Field>());

function numbersAt(
  host: RiggingHost,
  { instance, written }: Found,
  [path, text]: [path: string, text: string],
  type: NumericType,
  length?: number,
): readonly number[] {
  const fields = fieldsOf(written);
  const place = { path: `${written.path}.${path}`, node: written.node.name };
  const field = fields.get(path) ?? fieldOf(text, place, type, length);
  fields.set(path, field);
  return host.numbers(field, instance);
}

function partOf({ project, frameInputs }: RiggingHost, mesh: ModelMesh): ModelPart | undefined {
  const part = modelPart(mesh, project, frameInputs.models);
  return part instanceof ModelPart ? part : undefined;
}

export const animationsOf = (host: RiggingHost, asset: string): Animations | undefined =>
  partOf(host, { asset })?.animations;

const tracksOf: (animations: Animations) => ReadonlyMap<string, Track> = weakMemo(
  ({ tracks }: Animations) => new Map(tracks.map((own) => [own.name, own])),
);

/** Returns the index of the clip that plays, or −1, and the time within it. */
function playhead(
  host: RiggingHost,
  found: FoundField<'animation'>,
  { clips }: Animations,
): [number, number] {
  const { asset, clip, time = 'time', loop = true } = found.value;
  const index = clips.findIndex(({ name }) => name === clip);
  if (index < 0 && clip !== undefined) {
    const { path, node } = found.written;
    const advice = didYouMean(
      clip,
      clips.map(({ name }) => name),
    );
    const message = `“${asset}” has no clip named “${clip}”, so it stands still.${advice}`;
    host.report({ path: `${path}.animation.clip`, node: node.name }, message, { code: 'missing-asset' });
  }
  if (index < 0) return [index, 0];
  const [seconds] = numbersAt(host, found, ['animation.time', time], FLOAT);
  const { duration } = clips[index];
  return [index, loop && duration > 0 ? seconds - duration * Math.floor(seconds / duration) : seconds];
}

export function track(host: RiggingHost, instance: Instance | undefined, name: string): Value | Refusal {
  const found = nearestField(host.graph, instance, 'animation');
  if (!found) return 'track reads the animation of this node or of one above it, and there is none.';
  const { asset } = found.value;
  const animations = animationsOf(host, asset);
  if (!animations) return `No animated model is named “${asset}”.`;
  const own = tracksOf(animations).get(name);
  if (!own) return `“${asset}” has no track named “${name}”.${didYouMean(name, tracksOf(animations).keys())}`;
  const now = once(host, found.instance, 'The animation', () => playhead(host, found, animations));
  if (typeof now === 'string') return now;
  const keyframes = own.keyframes[now[0]];
  return vector(keyframes ? valueAt(keyframes, now[1]) : own.rest);
}

/** Returns the inverse bind matrices that a model gives to a mesh, or to the first skinned mesh in a group. */
function modelsInverseBind(host: RiggingHost, instance: Instance): Float32Array | undefined {
  for (const { mesh } of instance.mesh ? [instance] : subtreeOf(instance)) {
    const matrices = isModelMesh(mesh) ? partOf(host, mesh)?.rig?.inverseBind : undefined;
    if (matrices) return matrices;
  }
  return undefined;
}

function matricesOf(host: RiggingHost, instance: Instance, found: FoundField<'skin'>): Matrix[] | Refusal {
  const { joints, inverseBind } = found.value;
  const nodes = joints.map((name) => jointFor(host.graph, found.instance, name));
  const frame = host.model(commonAncestor(instance, nodes));
  if (typeof frame === 'string') return frame;
  const toObject = inverse(frame) ?? IDENTITY;
  const binds =
    inverseBind === undefined
      ? (modelsInverseBind(host, instance) ?? [])
      : numbersAt(host, found, ['skin.inverseBind', inverseBind], MAT4, joints.length);
  const matrices: Matrix[] = [];
  for (const [i, name] of joints.entries()) {
    const joint = nodes[i];
    const world = joint && host.model(joint);
    if (typeof world === 'string') return world;
    const bind = [...binds.slice(16 * i, 16 * i + 16)];
    matrices.push(world ? product(toObject, world, bind.length === 16 ? bind : IDENTITY) : IDENTITY);
    const { path, node } = found.written;
    if (!world)
      host.report(
        { path: `${path}.skin.joints`, node: node.name },
        `No node is named “${name}”, so joint ${i} of “${node.name}” does not move. Choose another under Skin.`,
        { code: 'unknown-node', severity: 'warning' },
      );
  }
  return matrices;
}

/** Returns, for each joint, the matrix that takes a vertex from its bind pose to where it is now, in object space. */
export function skinMatrices(
  host: RiggingHost,
  instance: Instance | undefined,
): Matrix[] | Refusal | undefined {
  const found = nearestField(host.graph, instance, 'skin');
  return found && instance && once(host, instance, 'The skin', () => matricesOf(host, instance, found));
}

export function weightsOf(host: RiggingHost, instance: Instance | undefined): number[] | Refusal | undefined {
  const found = nearestField(host.graph, instance, 'morph');
  return (
    found &&
    once(host, found.instance, 'A morph weight', () =>
      found.value.map((weight, i) =>
        typeof weight === 'number' ? weight : numbersAt(host, found, [`morph[${i}]`, weight], FLOAT)[0],
      ),
    )
  );
}
