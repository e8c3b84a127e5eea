import { weakMemo } from '../../base/weak-memo';
import { placeVector, type PlacedVector, type SpaceFrame, type VectorKind } from '../../guides/placed-vector';
import { multiply } from '../../math/matrix';
import { normalize, type Vector } from '../../math/vector';
import { failure, success, type Outcome } from '../../project/outcome';
import type { Size } from '../../project/types';
import { positionAt, readPositions } from '../../render/positions';
import { asFloats, readWords } from '../../render/readback';
import type { Renderer } from '../../render/renderer';
import type { Draw } from '../../scene/frame';
import { spacesOf } from '../../spaces/program-spaces';
import { geometryOf } from '../../spaces/value';
import type { PassInspector } from '../pass-inspector';
import { wordsAt } from './pixel';
import type { Probe } from './sites';
import { frameOfSpace } from './space-frames';
import type { Sample } from './surface-samples';
import { showingAttribute, withValueAsPosition } from './vector-code';

const TANGENT_AXES = ['tangent', 'bitangent', 'normal'] as const;
const NO_VALUE: Vector = [NaN, NaN, NaN, NaN];

/** Reads one vector of a program, and takes it to the world. `inspector` has the probe's program. */
export class VectorProbe {
  constructor(
    private readonly renderer: Renderer,
    private readonly inspector: PassInspector,
    private readonly probe: Probe,
  ) {}

  /** Returns the vector's space and kind as it draws one node, or why it cannot be drawn. */
  readonly spaceIn: (draw: Draw) => Outcome<VectorKind & SpaceFrame> = weakMemo((draw: Draw) => {
    const { inspector, probe } = this;
    const [{ stage, value: range }] = probe.sites;
    const spaces = spacesOf(inspector.project, inspector.bindingContext(draw), probe.runnable.shaders);
    const value = [...spaces[stage].values].find(
      ([{ first, last }]) => first === range.first && last === range.last,
    )?.[1];
    const geometry = geometryOf(value);
    if (!geometry) return failure('has no known space, so it has no arrows');
    const isTangent = geometry.space === 'tangent';
    if (isTangent && geometry.kind === 'point')
      return failure('is a point in tangent space, which has no one place');
    const own = inspector.matchingDraw(draw) ?? draw;
    const frame = frameOfSpace(inspector.evaluator, own, spaces, isTangent ? 'object' : geometry.space);
    const isNormal = value?.shape === 'vector' && value.meaning === 'normal';
    return frame
      ? success({ ...geometry, ...frame, isNormal })
      : failure(`is in “${geometry.space}” space, which no matrix takes to the world`);
  });

  /** Reads the vector at the pinned pixel or the picked vertex. Undefined where it has no value there. */
  async at(sample: Sample): Promise<PlacedVector | undefined> {
    const { renderer, inspector, probe } = this;
    const { vertex, pixel } = sample;
    const draw = inspector.matchingDraw(sample.draw);
    if (draw?.program !== probe.program) return undefined;
    if (vertex !== undefined && probe.sites[0].stage === 'vertex')
      return (await this.atVertices([sample])).at(0);
    if (!pixel) return undefined;
    const [value, ...axes] = await Promise.all(
      this.runsOf([draw], [sample]).map(async (draws) => {
        const [words] = await wordsAt(renderer, inspector, pixel, draws, [{ slot: 0 }]);
        return words ? [...asFloats(words)] : NO_VALUE;
      }),
    );
    return this.place(sample, value, axes);
  }

  /** Reads the vector at cells of a picture of the given size. */
  async atCells(samples: readonly Sample[], size: Size): Promise<PlacedVector[]> {
    const { renderer, inspector } = this;
    const pictures = await Promise.all(
      this.runsOf(inspector.draws, samples).map(async (draws) =>
        asFloats(await readWords(renderer, inspector.frameOf(draws), size, [{ slot: 0 }])),
      ),
    );
    return samples.flatMap((sample) => {
      const [value, ...axes] = pictures.map((floats) => positionAt(floats, sample.cell ?? 0));
      return this.place(sample, value, axes) ?? [];
    });
  }

  async atVertices(samples: readonly Sample[]): Promise<PlacedVector[]> {
    const { renderer, inspector, probe } = this;
    const readDraw = async (draw: Draw): Promise<PlacedVector[]> => {
      const own = samples.filter((sample) => sample.draw === draw);
      const vertices = own.map(({ vertex = 0 }) => vertex);
      const first = Math.min(...vertices);
      const range = { first, count: Math.max(...vertices) - first + 1, instances: [own[0].instance ?? 0] };
      const [run] = inspector.instrumented([inspector.matchingDraw(draw) ?? draw], probe.sites);
      const values = await readPositions(
        renderer,
        [{ ...run, code: withValueAsPosition(run.code) }],
        () => range,
        {
          slot: 0,
        },
      );
      const sources = this.isInTangentSpace(own) ? TANGENT_AXES : [];
      return own.flatMap((sample, i) => {
        const axes = sources.map((source) => positionAt(draw.mesh.attribute(source), vertices[i]));
        return this.place(sample, positionAt(values, vertices[i] - first), axes) ?? [];
      });
    };
    return (await Promise.all([...new Set(samples.map(({ draw }) => draw))].map(readDraw))).flat();
  }

  private isInTangentSpace(samples: readonly Sample[]): boolean {
    return samples.some(({ draw }) => {
      const found = this.spaceIn(draw);
      return found.ok && found.value.space === 'tangent';
    });
  }

  /** Returns the draws that write the vector, and for tangent space those that write each axis of the mesh. */
  private runsOf(draws: readonly Draw[], samples: readonly Sample[]): Draw[][] {
    const { inspector, probe } = this;
    const isOwn = ({ program }: Draw): boolean => program === probe.program;
    return [
      draws.flatMap((draw) => inspector.instrumented([draw], isOwn(draw) ? probe.sites : undefined)),
      ...(this.isInTangentSpace(samples) ? TANGENT_AXES : []).map((source) =>
        inspector.instrumented(draws).map((draw) => (isOwn(draw) ? showingAttribute(draw, source) : draw)),
      ),
    ];
  }

  private place(
    { draw, anchor, isHidden }: Sample,
    read: Vector,
    axes: readonly Vector[],
  ): PlacedVector | undefined {
    const found = this.spaceIn(draw);
    if (!found.ok) return undefined;
    const value = read.slice(0, this.probe.sites[0].type.rows);
    const basis = axes.flatMap((axis) => normalize(axis.slice(0, 3)) ?? [0, 0, 0]);
    const inFrame = found.value.space === 'tangent' ? multiply(basis, [...value, 0].slice(0, 3), 3) : value;
    const placed = value.every(Number.isFinite) && placeVector(found.value, found.value, anchor, inFrame);
    return placed ? { ...placed, value, isHidden } : undefined;
  }
}
