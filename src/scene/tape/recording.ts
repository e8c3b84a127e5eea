import { square } from '../../expression/value';
import type { Uniform } from '../../glsl/interface';
import { IDENTITY } from '../../math/matrix';
import { findBindings } from '../bindings';
import { planOf, texturesOf, type DrawPlan, type Earlier } from '../draws';
import type { Evaluator } from '../evaluator';
import { stepFields } from '../field';
import { isSamePicture, type Answers, type Draw, type Packed } from '../frame';
import type { Instance } from '../instances';
import type { Runnables } from '../runnable';
import type { UniformReader } from '../uniform-values';
import { ExpressionRecorder, type Subject } from './expression-recorder';
import { runTape } from './machine';
import { constant, TapeWriter, type Operand, type Question } from './writer';

type Readers = DrawPlan['readers'];

/** Draws that differ only in what the tape gives them. The rest is worked out for the first of them, once a frame. */
interface Batch {
  plan: DrawPlan;
  shared: Readers;
  /** Some of `shared` depends on the node, so no other can join it. */
  isSingle: boolean;
  taped: Uniform[];
  /** How many numbers those have. */
  size: number;
}

/** A draw as far as it stays the same, for nodes in a row that are of one batch and have one mesh. */
interface Series {
  draw: Draw & { series: { addresses: Draw['address'][]; start: number } };
  batch: Batch;
}

/** The draws of one view, as instructions that work them out for any moment. */
export interface Recording {
  questions: readonly Question[];
  /** Runs the tape, unless its output is that of these answers already. False if anything has no finite value. */
  run: (answers: Answers) => boolean;
  floatsFor: Packed['floatsFor'];
  batches: readonly Batch[];
  series: readonly Series[];
}

class SceneRecorder {
  readonly writer = new TapeWriter();
  readonly batches = new Map<string, Batch>();
  readonly series: Series[] = [];
  private readonly expressions: ExpressionRecorder;
  private readonly subjects = new Map<Instance | undefined, Subject>();
  private readonly sameForAll = new Map<UniformReader, boolean>();

  constructor(private readonly evaluator: Evaluator) {
    this.expressions = new ExpressionRecorder(this.writer, evaluator);
  }

  /** Its parent comes first. */
  place(instance: Instance): boolean {
    const subject: Subject = { instance, variables: new Map() };
    let model = this.subjects.get(instance.parent)?.model;
    for (const field of stepFields(instance)) {
      if (!field) continue;
      const step = this.expressions.record(field.text, subject);
      if (!step) return false;
      model = model ? this.expressions.product(model, step) : step;
    }
    this.subjects.set(instance, { ...subject, model: model ?? constant(square(IDENTITY)) });
    return true;
  }

  draw(instance: Instance, plan: DrawPlan, draw: Draw): void {
    const { context } = plan;
    const [shared, taped, operands]: [Readers[number][], Uniform[], Operand[]] = [[], [], []];
    const key: (string | undefined)[] = [context.name];
    let isSingle = false;
    for (const bound of [...plan.readers, ...plan.unused]) {
      const [uniform, read] = bound;
      const bindings = findBindings(context, uniform);
      const isOverridden = bindings.some((found) => found?.owner && 'node' in found.owner);
      const differs = !this.isSameForAll(read, plan);
      const operand = (differs || isOverridden) && this.uniform(instance, plan, bound);
      if (!operand) shared.push(bound);
      else if (uniform.used) {
        taped.push(uniform);
        operands.push(operand);
      }
      isSingle ||= differs && !operand;
      key.push(uniform.name, operand ? undefined : bindings.map((found) => found?.place.path).join());
    }
    for (const sampler of plan.samplers)
      key.push(...findBindings(context, sampler).map((found) => found?.place.path));
    const name = JSON.stringify([
      ...key,
      isSingle && instance.address,
      plan.samplers.length && instance.material?.texture,
    ]);
    const size = operands.reduce((sum, { value }) => sum + value.data.length, 0);
    const batch = this.batches.get(name) ?? { plan, shared, isSingle, taped, size };
    this.batches.set(name, batch);
    const start = this.writer.output(operands);
    const last = this.series.at(-1);
    if (
      last?.batch === batch &&
      last.draw.mesh === draw.mesh &&
      isSamePicture(last.draw.attributes, draw.attributes)
    )
      last.draw.series.addresses.push(draw.address);
    else
      this.series.push({
        batch,
        draw: { ...draw, packed: undefined, series: { addresses: [draw.address], start } },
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

  /** Undefined for what the output's floats cannot hold, and for an array, whose elements may each have a binding. */
  private uniform(
    instance: Instance,
    { context }: DrawPlan,
    [uniform, read]: Readers[number],
  ): Operand | undefined {
    const { type, length } = uniform;
    const subject = this.subjects.get(instance);
    if (!subject || type.kind !== 'numeric' || type.base !== 'float' || length !== undefined)
      return undefined;
    const binding = findBindings(context, uniform)[0]?.binding;
    return typeof binding === 'string'
      ? this.expressions.record(binding, { ...subject, context })
      : constant({ type, data: read(this.evaluator, context) });
  }
}

/** `draws` are those that the evaluator has just given, with no problem. Undefined for a scene that no tape can hold. */
export function record(
  evaluator: Evaluator,
  runnables: Runnables,
  draws: readonly Draw[],
): Recording | undefined {
  const recorder = new SceneRecorder(evaluator);
  let drawn = 0;
  for (const instance of evaluator.graph.instances) {
    if (!recorder.place(instance) || recorder.writer.isFull) return undefined;
    const plan = draws.at(drawn)?.address === instance.address && planOf(evaluator, instance, runnables);
    if (plan) recorder.draw(instance, plan, draws[drawn++]);
  }
  const tape = recorder.writer.finish();
  let last: Answers | undefined;
  const run = (answers: Answers): boolean => {
    last = isSamePicture(answers, last) || runTape(tape, answers) ? answers : undefined;
    return last !== undefined;
  };
  return {
    questions: recorder.writer.questions,
    run,
    floatsFor: (answers) => {
      if (answers !== last) run(answers);
      return tape.output;
    },
    batches: [...recorder.batches.values()],
    series: recorder.series,
  };
}

/** The draws at the evaluator's moment. Undefined when only the evaluator can say what they are, or what is wrong. */
export function play(
  { questions, run, floatsFor, batches, series }: Recording,
  evaluator: Evaluator,
  earlier: Earlier,
): Draw[] | undefined {
  const answers = questions.map((question) => question(evaluator));
  if (!answers.every((answer) => answer !== undefined) || !run(answers)) return undefined;
  const moving = new Map<Batch, Pick<Draw, 'uniforms' | 'textures' | 'packed'>>();
  for (const batch of batches) {
    const { plan, shared, isSingle, taped, size } = batch;
    const read = (): Draw['uniforms'] =>
      shared.map(([uniform, reader]) => [uniform, reader(evaluator, plan.context)]);
    const uniforms = isSingle ? read() : evaluator.ifSameForAll(plan.context.instance, read);
    if (!uniforms) return undefined;
    moving.set(batch, {
      uniforms: uniforms.filter(([{ used }]) => used),
      textures: texturesOf(evaluator, plan, earlier),
      packed: { uniforms: taped, size, answers, floatsFor },
    });
  }
  return series.map(({ draw, batch }) => ({ ...draw, ...moving.get(batch) }));
}
