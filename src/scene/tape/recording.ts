import { square } from '../../expression/value';
import type { Uniform } from '../../glsl/interface';
import { IDENTITY } from '../../math/matrix';
import { mapsOf } from '../../project/materials';
import { findBindings } from '../bindings';
import { planOf, texturesOf, type DrawPlan, type EarlierPassLookup } from '../draws';
import type { Evaluator } from '../evaluator';
import { stepFields } from '../field';
import { isSamePicture, type Draw } from '../frame';
import { instancingOf, type Instancing } from '../instanced-draw';
import type { Instance } from '../instances';
import { missingMapsOf } from '../material-maps';
import type { Runnables } from '../runnable';
import { constantColumn, type UniformColumn } from '../uniform-columns';
import type { UniformReader } from '../uniform-values';
import { ExpressionRecorder, type NodeContext } from './expression-recorder';
import type { TapeInputs } from './machine';
import { TapeColumn, TapeOutputs } from './outputs';
import { constant, TapeWriter, type InputReader, type Operand } from './writer';

type Readers = DrawPlan['readers'];

/** Draws that differ only in the tape's output. Their other uniforms are evaluated once a frame, for the first of them. */
interface Batch {
  plan: DrawPlan;
  /** The uniforms that are not on the tape. */
  shared: Readers;
  /** True when one of `shared` depends on the node, so that no other node can join the batch. */
  isSingle: boolean;
  /** The other uniforms that the shaders use, each with its column in the tape's output. Each draw has a row there. */
  taped: Map<Uniform, { index: number; stride: number }>;
  rows: number;
  /** Its place in the recording's `batches`. */
  index: number;
}

/** Consecutive draws of one batch that differ only in their address and their row. */
interface Series {
  /** The first of them. Playing gives it the columns and textures of the batch. */
  first: Draw;
  batch: Batch;
  addresses: Draw['address'][];
}

/** What the draws of a batch share in one frame. */
type BatchValues = Pick<Draw, 'columns' | 'textures'>;

/** The draws of one view, as instructions that compute them for any time, camera and sliders. */
export interface Recording {
  outputs: TapeOutputs;
  inputReaders: readonly InputReader[];
  batches: readonly Batch[];
  series: readonly Series[];
  /** The instanced draws: each one's place among all draws, its node, its mesh and its plan's attributes. */
  instanced: readonly (readonly [number, Instance, Draw['mesh'], Draw['attributes']])[];
  /** The last frame that was played, whose parts are used again while their inputs stay the same. */
  last: { inputs: TapeInputs; values: BatchValues[]; instancings: Instancing[]; draws: Draw[] } | undefined;
}

class SceneRecorder {
  readonly writer = new TapeWriter();
  readonly batches: Batch[] = [];
  readonly series: Series[] = [];
  /** The latest batch for each combination of program and bindings. */
  private readonly openBatches = new Map<string, Batch>();
  private readonly expressions: ExpressionRecorder;
  private readonly nodeContexts = new Map<Instance | undefined, NodeContext>();
  private readonly sameForAll = new Map<UniformReader, boolean>();

  constructor(private readonly evaluator: Evaluator) {
    this.expressions = new ExpressionRecorder(this.writer, evaluator);
  }

  /** Records a node's model matrix. Its parent must have been placed already. Returns false if a step has a fault. */
  place(instance: Instance): boolean {
    const nodeContext: NodeContext = { instance, variables: new Map() };
    let model = this.nodeContexts.get(instance.parent)?.model;
    for (const field of stepFields(instance)) {
      if (!field) continue;
      const step = this.expressions.record(field.text, nodeContext);
      if (!step) return false;
      model = model ? this.expressions.product(model, step) : step;
    }
    this.nodeContexts.set(instance, { ...nodeContext, model: model ?? constant(square(IDENTITY)) });
    return true;
  }

  draw(instance: Instance, plan: DrawPlan, draw: Draw): void {
    const { context } = plan;
    const shared: Readers[number][] = [];
    const operands = new Map<Uniform, Operand>();
    const key: (string | undefined)[] = [context.name];
    let isSingle = false;
    for (const bound of [...plan.readers, ...plan.unused]) {
      const [uniform, read] = bound;
      const bindings = findBindings(context, uniform);
      const isOverridden = bindings.some((found) => found?.owner && 'node' in found.owner);
      const differs = !this.isSameForAll(read, plan);
      const operand = (differs || isOverridden) && this.uniform(instance, plan, bound);
      if (!operand) shared.push(bound);
      else if (uniform.used) operands.set(uniform, operand);
      isSingle ||= differs && !operand;
      key.push(uniform.name, operand ? undefined : bindings.map((found) => found?.place.path).join());
    }
    for (const sampler of plan.samplers)
      key.push(...findBindings(context, sampler).map((found) => found?.place.path));
    const name = JSON.stringify([
      ...key,
      isSingle && instance.address,
      plan.samplers.length && [mapsOf(instance.material), missingMapsOf(instance)],
    ]);
    let batch = this.openBatches.get(name);
    if (!batch) {
      batch = { plan, shared, isSingle, taped: new Map(), rows: 0, index: this.batches.length };
      this.batches.push(batch);
      this.openBatches.set(name, batch);
    }
    for (const [uniform, operand] of operands) {
      const stride = operand.value.data.length;
      const column = batch.taped.get(uniform) ?? { index: this.writer.addColumn(stride), stride };
      batch.taped.set(uniform, column);
      this.writer.output(column.index, operand);
    }
    const row = batch.rows++;
    const last = this.series.at(-1);
    if (
      last?.batch === batch &&
      last.first.mesh === draw.mesh &&
      last.first.state === draw.state &&
      isSamePicture(last.first.attributes, draw.attributes)
    )
      last.addresses.push(draw.address);
    else
      this.series.push({
        batch,
        first: { ...draw, columns: [], row, textures: [] },
        addresses: [draw.address],
      });
  }

  private isSameForAll(read: UniformReader, { context }: DrawPlan): boolean {
    const { evaluator, sameForAll } = this;
    const isSame =
      sameForAll.get(read) ??
      evaluator.ifSameForAll(context.instance, () => read(evaluator, context)) !== undefined;
    sameForAll.set(read, isSame);
    return isSame;
  }

  /**
   * Records a uniform's value. Undefined for a type that is not float, and for an array, whose elements may each have a
   * binding.
   */
  private uniform(
    instance: Instance,
    { context }: DrawPlan,
    [uniform, read]: Readers[number],
  ): Operand | undefined {
    const { type, length } = uniform;
    const nodeContext = this.nodeContexts.get(instance);
    if (!nodeContext || type.kind !== 'numeric' || type.base !== 'float' || length !== undefined)
      return undefined;
    const binding = findBindings(context, uniform)[0]?.binding;
    return typeof binding === 'string'
      ? this.expressions.record(binding, { ...nodeContext, context })
      : constant({ type, data: read(this.evaluator, context) });
  }
}

/**
 * Records the draws that the evaluator has just returned without any problem. Undefined for a scene that a tape cannot
 * hold.
 */
export function record(
  evaluator: Evaluator,
  runnables: Runnables,
  draws: readonly Draw[],
): Recording | undefined {
  const recorder = new SceneRecorder(evaluator);
  const instanced: Recording['instanced'][number][] = [];
  let drawn = 0;
  for (const instance of evaluator.graph.instances) {
    if (!recorder.place(instance) || recorder.writer.isFull) return undefined;
    const plan = draws.at(drawn)?.address === instance.address && planOf(evaluator, instance, runnables);
    if (plan && instance.instancedBy) instanced.push([drawn, instance, draws[drawn].mesh, plan.attributes]);
    if (plan) recorder.draw(instance, plan, draws[drawn++]);
  }
  return {
    outputs: new TapeOutputs(recorder.writer.finish()),
    inputReaders: recorder.writer.inputReaders,
    batches: recorder.batches,
    series: recorder.series,
    instanced,
    last: undefined,
  };
}

/** Undefined when a shared uniform has come to depend on the node. */
function batchValues(
  { plan, shared, isSingle, taped }: Batch,
  outputs: TapeOutputs,
  inputs: TapeInputs,
  evaluator: Evaluator,
  earlierPass: EarlierPassLookup,
): BatchValues | undefined {
  const read = (): (readonly number[])[] => shared.map(([, reader]) => reader(evaluator, plan.context));
  const values = isSingle ? read() : evaluator.ifSameForAll(plan.context.instance, read);
  if (!values) return undefined;
  // `shared` has the order of the plan's readers.
  let next = 0;
  const columns = plan.readers.map(([uniform]): UniformColumn => {
    const column = taped.get(uniform);
    return column
      ? new TapeColumn(uniform, column.stride, outputs, inputs, column.index)
      : constantColumn(uniform, values[next++]);
  });
  return { columns, textures: texturesOf(evaluator, plan, earlierPass) };
}

function assembleDraws({ series, batches }: Recording, values: readonly BatchValues[]): Draw[] {
  const draws = new Array<Draw>(batches.reduce((sum, { rows }) => sum + rows, 0));
  let count = 0;
  for (const { first, batch, addresses } of series) {
    const { program, code, literals, mesh, state, attributes } = first;
    const { columns, textures } = values[batch.index];
    let { row } = first;
    // This runs for every node in every frame, and naming the fields is faster than a spread.
    for (const address of addresses)
      draws[count++] = {
        address,
        program,
        code,
        literals,
        mesh,
        state,
        instances: undefined,
        attributes,
        textures,
        columns,
        row: row++,
      };
  }
  return draws;
}

/** Returns the draws for the evaluator's frame inputs. Undefined when only the evaluator can give them, or say what is wrong. */
export function play(
  recording: Recording,
  evaluator: Evaluator,
  earlierPass: EarlierPassLookup,
): Draw[] | undefined {
  const { outputs, inputReaders, batches, instanced, last } = recording;
  const read = inputReaders.map((readInput) => readInput(evaluator));
  if (!read.every((input) => input !== undefined)) return undefined;
  const inputs = last && isSamePicture(read, last.inputs) ? last.inputs : read;
  if (!outputs.of(inputs)) return undefined;
  const values = batches.map((batch) => batchValues(batch, outputs, inputs, evaluator, earlierPass));
  if (!values.every((value) => value !== undefined)) return undefined;
  const instancings = instanced.map(([, ...drawn]) => instancingOf(evaluator, ...drawn));
  // An unchanged frame gets the same list, so that comparing it with the last picture takes no time.
  const isUnchanged =
    inputs === last?.inputs && isSamePicture([values, instancings], [last.values, last.instancings]);
  const draws = isUnchanged ? last.draws : assembleDraws(recording, values);
  instanced.forEach(([place], i) => Object.assign(draws[place], instancings[i]));
  recording.last = { inputs, values, instancings, draws };
  return draws;
}
