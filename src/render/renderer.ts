import type { Draw, Frame, FramePass } from '../scene/frame';
import type { Mesh } from '../scene/meshes/mesh';
import type { ProgramCode } from '../scene/runnable';
import { AttributeFeed } from './attribute-feed';
import { loopCeiling } from './driver';
import { GpuLimits } from './gpu-limits';
import { CompiledShaders, Linking, type Logs } from './link';
import { MeshCache, type MeshBuffers } from './mesh-buffers';
import { PassTextures, type TargetDrawer } from './pass-textures';
import { cropped, overlap, placed, whole, type Placement } from './placement';
import { GpuProgram, type OwnUniforms } from './program';
import { applyState, beginRectangle, clearTo, resetState, type Rounds } from './state';
import { Textures, type BoundTexture, type ImageLookup } from './textures';
import { CAPTURED, variantCode, type Variant } from './variants';

/** One way to run a list of draws. */
export interface RunOptions {
  variant(code: ProgramCode): Variant;
  own: OwnUniforms;
  /** Sets WebGL's state. It is called again only when the program or the draw's `state` changes. */
  setState(draw: Draw): Rounds | undefined;
  /** Is called in place of drawing the mesh. */
  submit?(buffers: MeshBuffers, draw: Draw, program: GpuProgram): void;
}

/** A variant that fails to link is stored as its logs, so that it is tried only once. */
type Variants = Map<Variant, GpuProgram | Linking | Logs>;

/** How many unused programs are kept, since checks and probes use the same ones again. */
const SPARE_PROGRAMS = 6;

function submit(run: RunOptions, buffers: MeshBuffers, draw: Draw, program: GpuProgram): void {
  if (run.submit) run.submit(buffers, draw, program);
  else buffers.draw(draw);
}

/** Turns frames into pixels. It holds only caches, so a new one can take over after a lost context. */
export class Renderer {
  private readonly programs = new Map<ProgramCode, Variants>();
  private readonly meshes: MeshCache;
  readonly textures: Textures;
  readonly limits: GpuLimits;
  readonly loopCeiling: number;
  /** More unused programs than usual are kept, for a reader that runs them after every frame. */
  reservedPrograms = 0;
  private readonly shaders: CompiledShaders;
  readonly attributes: AttributeFeed;

  constructor(
    readonly gl: WebGL2RenderingContext,
    mediaImage: ImageLookup,
    /** Returns the class that draws passes into textures, once it has been fetched. */
    targetsClass: () => (new (renderer: Renderer) => TargetDrawer) | undefined,
  ) {
    this.loopCeiling = loopCeiling(gl);
    this.shaders = new CompiledShaders(gl);
    this.meshes = new MeshCache(gl);
    this.attributes = new AttributeFeed(gl);
    this.limits = new GpuLimits(gl);
    const draw = this.draw.bind(this);
    const passes = new PassTextures(gl, this.limits, draw, () => {
      const Targets = targetsClass();
      return Targets && new Targets(this);
    });
    this.textures = new Textures(gl, this.limits, draw, mediaImage, passes);
  }

  /** Starts compiling. Returns a promise only while the browser is compiling in the background. */
  compile(code: ProgramCode): Promise<void> | undefined {
    const program = this.programs.get(code)?.get('plain') ?? this.startLinking(code, 'plain');
    return program instanceof Linking ? program.pending() : undefined;
  }

  /** Finishes compiling. Returns the logs if the code fails to compile or link. */
  prepare(code: ProgramCode, variant: Variant = 'plain'): Logs | undefined {
    const program = this.program(code, variant);
    return program instanceof GpuProgram ? undefined : program;
  }

  /** Frees every program that is not in `codes`, except the `spare` most recently used ones. */
  keepPrograms(
    codes: ReadonlySet<ProgramCode>,
    spare: number = SPARE_PROGRAMS + this.reservedPrograms,
  ): void {
    if (this.programs.size <= spare) return;
    for (const [code, variants] of [...this.programs]
      .filter(([other]) => !codes.has(other.original ?? other))
      .slice(0, -spare || undefined)) {
      for (const program of variants.values()) if ('dispose' in program) program.dispose();
      this.programs.delete(code);
    }
  }

  /** Frees all programs, meshes and pass textures, for a time with nothing to draw. They are made again when needed. */
  releaseCaches(): void {
    this.keepPrograms(new Set(), 0);
    this.keep([]);
  }

  /** Frees every mesh and texture that these passes do not use. */
  keep(passes: readonly FramePass[]): void {
    this.textures.keep(passes);
    this.attributes.keep(passes);
    this.keepMeshes(passes);
  }

  keepMeshes(passes: readonly FramePass[]): void {
    const kept = new Set<Mesh>();
    let previous: Mesh | undefined;
    for (const { draws } of passes)
      for (const { mesh } of draws) if (mesh !== previous) kept.add((previous = mesh));
    this.meshes.keep(kept);
  }

  /** Deletes every WebGL object that the renderer made. The context stays usable, by another renderer too. */
  dispose(): void {
    this.releaseCaches();
    this.shaders.dispose();
    this.textures.dispose();
    this.attributes.disable();
    // WebGL keeps a deleted program for as long as it is in use.
    this.gl.useProgram(null);
  }

  /**
   * Draws into the bound framebuffer. The canvas is opaque. A texture keeps its alpha.
   */
  draw(frame: Frame, placement: Placement = { to: whole(frame) }, isTexture: boolean = false): void {
    const { gl } = this;
    const covers = ({ rectangle, isShown, start }: FramePass): boolean =>
      isShown &&
      !start?.keepsCanvas &&
      !rectangle.x &&
      !rectangle.y &&
      rectangle.width === frame.width &&
      rectangle.height === frame.height;
    if (!frame.passes.some(covers))
      beginRectangle(gl, overlap(placement.to, placement.within), frame.background);
    this.drawPasses(frame, placement, ({ background, start }) => {
      if (start?.keepsCanvas) gl.clear(gl.DEPTH_BUFFER_BIT | gl.STENCIL_BUFFER_BIT);
      else clearTo(gl, background, isTexture);
      return { own: {}, setState: ({ state, code }) => applyState(gl, state, code.writesColor, isTexture) };
    });
  }

  /**
   * Draws each shown pass inside its rectangle. `begin` clears the rectangle, and returns the options for the pass's
   * draws.
   */
  drawPasses(
    frame: Frame,
    placement: Placement,
    begin: (pass: FramePass) => Omit<RunOptions, 'variant'>,
  ): void {
    const { gl, limits } = this;
    gl.enable(gl.SCISSOR_TEST);
    for (const pass of frame.passes.filter(({ isShown }) => isShown)) {
      const view = placed(frame, pass.rectangle, placement);
      const { x, y, width, height } = view;
      // A view that is larger than any viewport is cut down to the part that a framebuffer can hold.
      const viewport = limits.fits(view)
        ? view
        : overlap(view, whole({ width: limits.side, height: limits.side }));
      if (!viewport.width || !viewport.height) continue;
      const clipToGl = viewport === view ? pass.clipToGl : cropped(pass.clipToGl, view, viewport);
      const changed = overlap(view, placement.within);
      const pixel = [pass.rectangle.width / width, pass.rectangle.height / height];
      const origin = [x, y].map((corner, i) => corner - (pass.tileOffset?.[i] ?? 0));
      const isInset = origin.some((corner) => corner !== 0) || pixel.some((side) => side !== 1);
      gl.viewport(viewport.x, viewport.y, viewport.width, viewport.height);
      gl.scissor(changed.x, changed.y, changed.width, changed.height);
      const run = begin(pass);
      const variant: RunOptions['variant'] = ({ fragment }) =>
        isInset && fragment.includes('gl_FragCoord') ? 'inset' : 'plain';
      // A run that submits its own draws writes exact values, and no colours.
      if (pass.start)
        this.textures.passes.targets?.drawStart(pass.start, !run.submit, {
          variant,
          clipToGl,
          origin,
          pixel,
        });
      this.run(pass.draws, { ...run, variant, own: { ...run.own, clipToGl, origin, pixel } });
    }
    gl.disable(gl.SCISSOR_TEST);
  }

  run(draws: readonly Draw[], run: RunOptions): void {
    // Getting a texture may draw another pass, which changes WebGL's state. So all textures are fetched before any
    // state is set.
    const bound = new Map<Draw['textures'], (BoundTexture | null)[][]>();
    for (const { textures } of draws)
      if (textures.length && !bound.has(textures))
        bound.set(
          textures,
          textures.map(([{ type }, samplings]) =>
            samplings.map((sampling) => this.textures.bound(type.name, sampling)),
          ),
        );
    let previous: Draw | undefined;
    let program: GpuProgram | Logs | undefined;
    let buffers: MeshBuffers | undefined;
    let rounds: Rounds | undefined;
    let applied: Draw['state'] | undefined;
    for (let index = 0; index < draws.length; previous = draws[index++]) {
      const draw = draws[index];
      const { code, mesh, state, attributes } = draw;
      const isOtherCode = code !== previous?.code;
      if (isOtherCode) program = this.program(code, run.variant(code));
      if (!(program instanceof GpuProgram)) continue;
      if (isOtherCode) program.use(run.own);
      if (isOtherCode || state !== applied) {
        rounds = run.setState(draw);
        applied = state;
      }
      if (
        !buffers ||
        isOtherCode ||
        mesh !== previous?.mesh ||
        attributes !== previous.attributes ||
        draw.instances !== previous.instances
      ) {
        buffers = this.meshes.buffersOf(mesh);
        this.attributes.feed(program, buffers, draw);
      }
      program.setUniforms(draw, isOtherCode ? undefined : previous, bound);
      if (rounds) rounds(draw, submit.bind(null, run, buffers, draw, program));
      else submit(run, buffers, draw, program);
    }
    if (applied) resetState(this.gl);
  }

  /** Returns the linked program, or its logs. Blocks if the browser is still compiling it. */
  private program(code: ProgramCode, variant: Variant): GpuProgram | Logs {
    const variants = this.variantsOf(code);
    let program = variants.get(variant) ?? this.startLinking(code, variant);
    if (program instanceof Linking) {
      const linked = program.finish();
      program = linked.ok ? new GpuProgram(this.gl, linked.program) : linked.logs;
      variants.set(variant, program);
    }
    return program;
  }

  /** Returns the variants of a program, and marks it as the most recently used. */
  private variantsOf(code: ProgramCode): Variants {
    const variants: Variants = this.programs.get(code) ?? new Map<Variant, GpuProgram | Linking | Logs>();
    this.programs.delete(code);
    this.programs.set(code, variants);
    return variants;
  }

  private startLinking(code: ProgramCode, variant: Variant): Linking {
    const linking = new Linking(
      this.gl,
      this.shaders,
      variantCode(code, variant),
      variant === 'shape' ? CAPTURED : undefined,
    );
    this.variantsOf(code).set(variant, linking);
    return linking;
  }
}
