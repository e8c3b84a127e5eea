import type { Chain } from '../../guides/spaces/chain';
import { fitOf, isOutgrown, type Fit } from '../../guides/spaces/fit';
import { multiply, product } from '../../math/matrix';
import type { Vector } from '../../math/vector';
import { positionAt, readPositions, type VertexRange } from '../../render/positions';
import type { Evaluator } from '../../scene/evaluator';
import { oneByOne, type Draw, type FramePass } from '../../scene/frame';
import { isDragging } from '../state/dragging';
import { spacesSurface } from './surface';

/** What the Spaces view shows at one moment. */
export interface SpacesScene {
  evaluator: Evaluator;
  chain: Chain;
  pass: FramePass;
  /** The address of the node whose object space it is. */
  object: string | undefined;
  /** Of the Spaces view's own picture. */
  aspect: number;
}

/** How often the fit is held against the shaders' real output. Milliseconds. */
const CHECK_INTERVAL = 300;
const MAX_DRAWS = 300;
/** For all draws together: vertices read back from the GPU, and those of them that are looked at. */
const MAX_READ = 200_000;
const MAX_POINTS = 1500;

const someDraws = (pass: FramePass, object: string | undefined): Draw[] =>
  oneByOne(pass.draws).filter(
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

async function fitByOutput(scene: SpacesScene): Promise<Fit | undefined> {
  const { renderer } = spacesSurface;
  const draws = someDraws(scene.pass, scene.object);
  const rangeOf = ({ mesh }: Draw): VertexRange => ({
    first: 0,
    count: Math.min(mesh.vertices, Math.floor(MAX_READ / draws.length)),
  });
  if (!renderer) return undefined;
  const positions = await readPositions(renderer, draws, rangeOf);
  let start = 0;
  return fitFrom(scene, draws, (draw) => {
    const { count } = rangeOf(draw);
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
  private isChecking = false;
  /** Once the view has closed, a check that was still to come would upload its meshes again. */
  isClosed = false;

  constructor(private scene: SpacesScene) {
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
    if (!this.isChecking) void this.check();
    return this.fit;
  }

  private async check(): Promise<void> {
    this.isChecking = true;
    do await new Promise((resolve) => setTimeout(resolve, CHECK_INTERVAL));
    while (isDragging());
    this.isChecking = false;
    const fresh = !this.isClosed && (await fitByOutput(this.scene));
    if (!fresh || !isOutgrown(this.fit, fresh)) return;
    this.fit = fresh;
    spacesSurface.onChange();
  }
}
