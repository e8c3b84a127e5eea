import { afterDelay, batched } from '../../base/scheduling';
import type { SpaceMatrices } from '../../guides/spaces/chain';
import { fitOf, isOutgrown, type Fit } from '../../guides/spaces/fit';
import { multiply, product } from '../../math/matrix';
import type { Vector } from '../../math/vector';
import {
  positionAt,
  rangeWithin,
  readPositions,
  sizeOfRange,
  type VertexRange,
} from '../../render/positions';
import type { Renderer } from '../../render/renderer';
import type { Evaluator } from '../../scene/evaluator';
import type { Draw, FramePass } from '../../scene/frame';
import type { Surface } from './surface';

/** What the Spaces view shows at one moment. */
export interface SpacesScene {
  evaluator: Evaluator;
  chain: SpaceMatrices;
  pass: FramePass;
  /** The address of the node whose object space it is. */
  object: string | undefined;
  /** The aspect of the Spaces view's own picture. */
  aspect: number;
}

/** How often the fit is compared with the shaders' real output. Milliseconds. */
const CHECK_INTERVAL = 300;
const MAX_DRAWS = 300;
/** For all draws together: vertices read back from the GPU, and those of them that are looked at. */
const MAX_READ = 200_000;
const MAX_POINTS = 1500;

const someDraws = (pass: FramePass, object: string | undefined): Draw[] =>
  pass.draws.filter(
    ({ address }, i, draws) => address === object || i % Math.ceil(draws.length / MAX_DRAWS) === 0,
  );

function fitFrom(
  { chain, object, aspect }: SpacesScene,
  draws: readonly Draw[],
  pointsOf: (draw: Draw) => Vector[],
): Fit {
  const points = draws.map(pointsOf);
  return fitOf(
    chain,
    points.flat(),
    points[draws.findIndex(({ address }) => address === object)] ?? [],
    aspect,
  );
}

function fitByMatrices(scene: SpacesScene): Fit {
  const { evaluator, chain, pass, object } = scene;
  return fitFrom(scene, someDraws(pass, object), ({ address = '', mesh }) => {
    const toClip = product(
      chain.toGlClip,
      chain.view,
      evaluator.matrix('model', evaluator.graph.find(address)),
    );
    return mesh.bounds.map((corner) => multiply(toClip, [...corner, 1]));
  });
}

async function fitByOutput(renderer: Renderer, scene: SpacesScene): Promise<Fit> {
  const draws = someDraws(scene.pass, scene.object);
  const rangeOf = (draw: Draw): VertexRange =>
    rangeWithin(draw, draw.instances === 0 ? 0 : MAX_READ / draws.length);
  const positions = await readPositions(renderer, draws, rangeOf);
  let start = 0;
  return fitFrom(scene, draws, (draw) => {
    const count = sizeOfRange(rangeOf(draw));
    const taken = Math.min(count, Math.max(8, Math.floor(MAX_POINTS / draws.length)));
    const vertices = Array.from({ length: taken }, (_, i) => start + Math.floor((i * count) / taken));
    start += count;
    return vertices.map((vertex) => multiply(scene.pass.clipToGl, positionAt(positions, vertex)));
  });
}

/**
 * Keeps the Spaces view's framing still, since a framing that followed the scene would hide its motion.
 * It starts from the scene's matrices, and changes only when the shaders' real output no longer suits it.
 */
export class SteadyFit {
  private fit: Fit;
  private isClosed = false;
  private readonly checkLater: () => void = batched(() => this.check(), afterDelay(CHECK_INTERVAL));

  constructor(
    private scene: SpacesScene,
    private readonly surface: Surface,
    private readonly isDragging: () => boolean,
  ) {
    this.fit = fitByMatrices(scene);
  }

  for(scene: SpacesScene): Fit {
    if (scene.aspect !== this.scene.aspect) this.fit = fitByMatrices(scene);
    else if (scene.object !== this.scene.object) {
      const { spheres, headings } = fitByMatrices(scene);
      this.fit = {
        ...this.fit,
        spheres: this.fit.spheres.with(0, spheres[0]),
        headings: this.fit.headings.with(0, headings[0]),
      };
    }
    this.scene = scene;
    this.checkLater();
    return this.fit;
  }

  /** Stops the checks. One that was still to come would upload the view's meshes again. */
  close(): void {
    this.isClosed = true;
  }

  private async check(): Promise<void> {
    const { renderer } = this.surface.engine.context;
    if (this.isClosed || !renderer) return;
    if (this.isDragging()) return this.checkLater();
    const fresh = await fitByOutput(renderer, this.scene);
    if (!isOutgrown(this.fit, fresh)) return;
    this.fit = fresh;
    this.surface.invalidate();
  }
}
