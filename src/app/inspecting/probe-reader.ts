import type { EvaluatedFrame } from '../../engine/evaluation';
import { valuePictureOf } from '../../explain/probe/picture';
import { colorAt, frontmostAt, valuesAt } from '../../explain/probe/pixel';
import { lineSites, type Probe } from '../../explain/probe/sites';
import { locate } from '../../glsl/sources';
import { entry } from '../../project/dictionary';
import { isEqual } from '../../project/equality';
import { whole } from '../../render/placement';
import type { Renderer } from '../../render/renderer';
import { isShownByCopy, shownBy, texelUnder, valueAt, type Look } from '../../render/texture-look';
import type { FramePass } from '../../scene/frame';
import type { RunnableProgram } from '../../scene/runnable';
import { shrunk } from '../../scene/views';
import type { Pixel } from '../drawing/pickable';
import type { Surface } from '../drawing/surface';
import type { Store } from '../state/store';
import { viewAt } from './picture-point';
import { inspectorOf, probeOfWatch } from './probe-place';
import type { PixelFacts, ProbeState, Watch } from './probe-state';

/** The most pixels that a watched expression's picture has. The page looks at each of them in every frame. */
const WATCH_PIXELS = 560 ** 2;

interface ShownView {
  pass: number;
  local: Pixel;
  /** The frame from which that pass is inspected. */
  live: EvaluatedFrame;
  texture?: { pass: FramePass; look: Look };
}

/** Reads values out of the shaders of the Result. It is fetched when first needed. */
export class ProbeReader {
  private lastWatched: { watch: Watch; runnable: RunnableProgram; probe: Probe | undefined } | undefined;

  constructor(
    private readonly store: Store,
    private readonly surface: Surface,
  ) {}

  async factsAt(renderer: Renderer, live: EvaluatedFrame, pixel: Pixel): Promise<PixelFacts | undefined> {
    const view = this.viewAt(live, pixel);
    if (!view) return undefined;
    const inspector = inspectorOf(renderer, view.live, view.pass);
    const [color, shown] = await Promise.all([
      view.texture
        ? valueAt(renderer, view.texture.pass, view.texture.look, pixel)
        : colorAt(renderer, inspector, view.local),
      frontmostAt(renderer, inspector, view.local),
    ]);
    const found = shown ?? (await frontmostAt(renderer, inspector, view.local, true));
    const { address = '', program = '' } = found?.draw ?? {};
    return {
      pixel,
      color,
      fragment: found && { node: address, program, depth: found.depth, isDiscarded: !shown },
    };
  }

  async pinnedAt(renderer: Renderer, live: EvaluatedFrame, pixel: Pixel): Promise<ProbeState['pinned']> {
    const [facts, view] = [await this.factsAt(renderer, live, pixel), this.viewAt(live, pixel)];
    if (!facts || !view) return undefined;
    const box = this.surface.boxOf(live.frame, { x: pixel[0], y: pixel[1], width: 1, height: 1 });
    // Under a filter, the lines that are wanted are those of the program in the editor.
    const { passes } = live.frame;
    const runsShown = ({ draws }: FramePass): boolean =>
      draws.some(({ program }) => program === this.store.getState().program);
    const isAlike = (pass: FramePass): boolean =>
      pass.target !== undefined && isEqual(pass.rectangle, whole(passes[view.pass].rectangle));
    const under = runsShown(passes[view.pass])
      ? -1
      : passes.findLastIndex((pass) => isAlike(pass) && runsShown(pass));
    const inspector = inspectorOf(renderer, view.live, under < 0 ? view.pass : under);
    const draw =
      under < 0
        ? inspector.draws.find(({ address }) => address === facts.fragment?.node)
        : (await frontmostAt(renderer, inspector, view.local))?.draw;
    if (!draw) return { ...facts, box, lines: [], source: undefined };
    const runnable = inspector.runnable(draw);
    const { files } = runnable.shaders.fragment;
    const sites = lineSites(runnable.shaders.fragment);
    const values = await valuesAt(
      renderer,
      inspector,
      view.local,
      draw,
      { program: draw.program ?? '', runnable, sites },
      facts.fragment?.isDiscarded,
    );
    const lines = sites.flatMap(({ end, label, type }, i) => {
      const [value, { file, line }] = [values[i], locate(files, end)];
      return value ? { file, line, label, type, value } : [];
    });
    return { ...facts, box, lines, source: files[0].text };
  }

  /** Returns the view at a pixel. Where a copy of a texture is shown, it is the face and level that are looked at there. */
  private viewAt(live: EvaluatedFrame, pixel: Pixel): ShownView | undefined {
    const view = viewAt(live, pixel);
    if (!view) return undefined;
    const { rectangle, name } = live.evaluators[view.pass].view;
    const pass = { ...live.frame.passes[view.pass], rectangle, isShown: false };
    const look = entry(this.store.getState().looks, name) ?? {};
    if (!isShownByCopy(pass, look)) return { ...view, live };
    const under = texelUnder(pass, view.local);
    const inspected = { pass: view.pass, face: under?.face, level: shownBy(look, pass).level };
    const frameInputs = { ...live.frameInputs, inspected };
    return (
      under && {
        pass: view.pass,
        local: under.texel,
        live: { ...live, frameInputs },
        texture: { pass, look },
      }
    );
  }

  private probeFor(renderer: Renderer, live: EvaluatedFrame, watch: Watch): Probe | undefined {
    const runnable = live.runnables.get(watch.program);
    if (!runnable || !this.surface.engine.programs.isCurrent(watch.program, runnable)) return undefined;
    if (this.lastWatched?.watch !== watch || this.lastWatched.runnable !== runnable)
      this.lastWatched = { watch, runnable, probe: probeOfWatch(renderer, live, runnable, watch) };
    return this.lastWatched.probe;
  }

  async watchedIn(renderer: Renderer, live: EvaluatedFrame, watch: Watch): Promise<ProbeState['watched']> {
    const probe = this.probeFor(renderer, live, watch);
    if (!probe) return undefined;
    const draws = (pass: number): boolean =>
      live.frame.passes[pass]?.draws.some(({ program }) => program === watch.program);
    const { passes } = live.frame;
    const pass =
      [
        this.store.getState().pass,
        ...[...passes.keys()].sort((a, b) => Number(passes[b].isShown) - Number(passes[a].isShown)),
      ].find(draws) ?? 0;
    const inspector = inspectorOf(renderer, live, pass, probe);
    const size = renderer.limits.fitted(
      shrunk(inspector.frame, Math.min(WATCH_PIXELS, this.surface.engine.resolution.pixels / 2)),
    );
    const box = passes[pass].isShown
      ? this.surface.boxOf(live.frame, passes[pass].rectangle)
      : this.surface.boxOf(passes[pass].rectangle);
    return {
      ...(await valuePictureOf(renderer, inspector, probe, size)),
      text: watch.text,
      type: probe.sites[0].type,
      box,
    };
  }
}
