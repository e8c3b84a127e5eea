import { weakMemo } from '../../base/weak-memo';
import { SLOTS } from '../../glsl/translate/instrument';
import { inverse, multiply, type Matrix } from '../../math/matrix';
import { divided, type Vector } from '../../math/vector';
import type { Size } from '../../project/types';
import { positionAt, readPositions } from '../../render/positions';
import { asFloats, hasValue, readWords } from '../../render/readback';
import type { Renderer } from '../../render/renderer';
import type { Draw } from '../../scene/frame';
import { spreadVertices } from '../../scene/meshes/spread-vertices';
import type { PassInspector } from '../pass-inspector';
import { frontmostAt } from './pixel';
import { worldToGlClip } from './space-frames';

/** A place on a mesh at which a vector is read. */
export interface Sample {
  draw: Draw;
  /** In the world. */
  anchor: Vector;
  vertex?: number;
  /** The GPU instance that the vertex is read for. Omitted: the first. */
  instance?: number;
  /** The pixel of the view that shows it. */
  pixel?: readonly number[];
  /** Its index in the smaller picture that fields are read from. */
  cell?: number;
  isHidden?: boolean;
}

/** The most nodes and the most samples in one field, and the most vertices that are read from one mesh. */
const MAX_DRAWS = 32;
const MAX_PIXEL_SAMPLES = 150;
const MAX_VERTEX_SAMPLES = 600;
const MAX_VERTICES = 200_000;
/** The distances between samples that are tried in turn, in CSS pixels. */
const SPACINGS: readonly number[] = [23, 32, 45, 64];
/** The pixels around another, as steps in x and y. */
const AROUND: readonly (readonly number[])[] = [0, -1, 1].flatMap((x) => [0, -1, 1].map((y) => [x, y]));

/** Chooses the places of one pass at which vectors are read. `size` is that of the pictures that fields come from. */
export class SurfaceSamples {
  private readonly fromGlClip: Matrix;
  private cachedFacts: Promise<Uint32Array> | undefined;

  constructor(
    private readonly renderer: Renderer,
    readonly inspector: PassInspector,
    readonly size: Size,
  ) {
    this.fromGlClip = inverse(worldToGlClip(inspector.evaluator)) ?? new Array<number>(16).fill(NaN);
  }

  async atPixel(pixel: readonly number[]): Promise<Sample | undefined> {
    const found = await frontmostAt(this.renderer, this.inspector, pixel);
    return (
      found && { draw: found.draw, anchor: this.unproject(this.inspector.frame, pixel, found.depth), pixel }
    );
  }

  /** A vertex that can be seen has a pixel. On an outline, that is a neighbour of the one that it falls in. */
  async atVertex(address: string, vertex: number, instance: number = 0): Promise<Sample | undefined> {
    const { renderer, inspector } = this;
    const draw = inspector.draws.find((other) => other.address === address);
    if (!draw || vertex >= draw.mesh.vertices || instance >= (draw.instances ?? 1)) return undefined;
    const clip = this.glClip([
      ...(await readPositions(renderer, [draw], () => ({ first: vertex, count: 1, instances: [instance] }))),
    ]);
    const sample = { draw, vertex, instance, anchor: divided(multiply(this.fromGlClip, clip)) };
    if (!isSeen(await this.facts(), this.size, clip)) return sample;
    const [x, y] = pixelOf(inspector.frame, clip);
    for (const [across, up] of AROUND) {
      const pixel = [x + across, y + up];
      if ((await frontmostAt(renderer, inspector, pixel))?.draw === draw) return { ...sample, pixel };
    }
    return sample;
  }

  /** Returns a grid of a program's pixels. `scale` is the picture's pixels for each CSS pixel of spacing. */
  async overPixels(program: string, scale: number): Promise<Sample[]> {
    const { size, inspector } = this;
    const facts = await this.facts();
    const depths = asFloats(facts);
    const gridOf = (spacing: number): Sample[] => {
      const samples: Sample[] = [];
      const step = Math.ceil(spacing * scale);
      for (let y = step >> 1; y < size.height; y += step)
        for (let x = step >> 1; x < size.width; x += step) {
          const cell = y * size.width + x;
          const draw = hasValue(facts, cell) ? inspector.draws.at(facts[4 * cell]) : undefined;
          if (draw?.program === program)
            samples.push({ draw, cell, anchor: this.unproject(size, [x, y], depths[4 * cell + 1]) });
        }
      return samples;
    };
    let samples: Sample[] = [];
    for (const spacing of SPACINGS) if ((samples = gridOf(spacing)).length <= MAX_PIXEL_SAMPLES) break;
    const draws = new Set([...new Set(samples.map(({ draw }) => draw))].slice(0, MAX_DRAWS));
    return samples.filter(({ draw }) => draws.has(draw));
  }

  /** Returns vertices that are spread over a program's meshes. */
  async overVertices(program: string): Promise<Sample[]> {
    const draws = this.inspector.draws
      .filter((draw) => draw.program === program && draw.instances !== 0)
      .slice(0, MAX_DRAWS);
    const [facts, positions] = await Promise.all([this.facts(), Promise.all(draws.map(this.positionsOf))]);
    return draws.flatMap((draw, index) =>
      spreadVertices(draw.mesh)
        .filter((vertex) => vertex < MAX_VERTICES)
        .slice(0, MAX_VERTEX_SAMPLES / draws.length)
        .map((vertex) => {
          const clip = this.glClip(positionAt(positions[index], vertex));
          const anchor = divided(multiply(this.fromGlClip, clip));
          return { draw, vertex, anchor, isHidden: !isSeen(facts, this.size, clip) };
        }),
    );
  }

  private readonly positionsOf: (draw: Draw) => Promise<Float32Array> = weakMemo((draw: Draw) =>
    readPositions(this.renderer, [draw], ({ mesh }) => ({
      first: 0,
      count: Math.min(mesh.vertices, MAX_VERTICES),
    })),
  );

  private facts(): Promise<Uint32Array> {
    const { renderer, inspector, size } = this;
    return (this.cachedFacts ??= readWords(
      renderer,
      inspector.frameOf(inspector.instrumented(inspector.draws)),
      size,
      [{ slot: SLOTS.facts }],
    ));
  }

  private glClip(position: Vector): Vector {
    return multiply(this.inspector.frame.passes[0].clipToGl, position);
  }

  private unproject({ width, height }: Size, [x, y]: readonly number[], depth: number): Vector {
    const ndc = [(x + 0.5) / width, (y + 0.5) / height, depth].map((share) => 2 * share - 1);
    return divided(multiply(this.fromGlClip, [...ndc, 1]));
  }
}

function pixelOf({ width, height }: Size, clip: Vector): number[] {
  const [x, y] = divided(clip);
  return [Math.floor(((x + 1) / 2) * width), Math.floor(((y + 1) / 2) * height)];
}

/** Returns true if a point is inside the clip volume, and not behind the fragments around it. */
function isSeen(facts: Uint32Array, size: Size, clip: Vector): boolean {
  if (!clip.every((x) => Math.abs(x) <= 1.00001 * clip[3])) return false;
  const [x, y] = pixelOf(size, clip);
  const floats = asFloats(facts);
  const depths = AROUND.flatMap(([across, up]) => {
    const cell = (y + up) * size.width + x + across;
    const isInside = x + across >= 0 && x + across < size.width && y + up >= 0 && y + up < size.height;
    return isInside && hasValue(facts, cell) ? floats[4 * cell + 1] : [];
  });
  const [near, far] = [Math.min(...depths), Math.max(...depths)];
  // Towards its outline, a surface falls away by more than it does between these fragments.
  return !depths.length || (clip[2] / clip[3] + 1) / 2 <= far + 3 * (far - near) + 1e-6;
}
