import { analyzeShader } from '../glsl/analysis';
import { HOST_INPUTS, setsItself } from '../glsl/dialects/host-inputs';
import type { Uniform } from '../glsl/interface';
import type { Dictionary } from '../project/dictionary';
import { isEqual } from '../project/equality';
import { DEFAULT_STATE } from '../project/render-state/registry';
import type { Binding, Pass, SceneNode, TypedMesh, UnguessedProgram } from '../project/types';
import { inferenceContextOf } from '../scene/guess/inference-context';
import { bindingOf, textureBinding } from './bindings';
import { canvasOf, type Dressed } from './painter';
import { sidesOf } from './pictures';
import { programFor } from './programs';
import type { Reading } from './reading';
import type { Setting, SketchShader, Style } from './style';

// The programs of a sketch's own shaders and of its textured shapes, and the values that each node gives them.

/** The samplers that get the texture of the shape, or the picture that a filter works on. */
const OWN_SAMPLERS: RegExp = /^(texture|texMap|uSampler)$/;

const FILTER_VERTEX = `// Covers the picture, as Processing does for a filter.
attribute vec4 position;
attribute vec2 texCoord;

varying vec4 vertColor;
varying vec4 vertTexCoord;

void main() {
  gl_Position = position;
  vertColor = vec4(1.0);
  vertTexCoord = vec4(texCoord, 1.0, 1.0);
}
`;

/** p5's `plane`, before its model matrix scales it. */
const UNIT_PLANE: TypedMesh = {
  position: [-0.5, -0.5, 0, 0.5, -0.5, 0, -0.5, 0.5, 0, 0.5, 0.5, 0],
  mode: 'triangle-strip',
};

/** Gives one of the host's own programs a texture, and the varyings that Processing's fragment shaders read. */
function withTexture(program: UnguessedProgram, isSampled: boolean): UnguessedProgram {
  const varying = 'varying vec4 vertTexCoord;\n\nvoid main() {';
  const renamed = (text: string = ''): string =>
    text.replaceAll('frontColor', 'vertColor').replaceAll('backColor', 'backVertColor');
  const fragment = renamed(program.fragment);
  return {
    ...program,
    vertex: renamed(program.vertex).replace(
      'void main() {',
      `attribute vec2 texCoord;\n${varying}\n  vertTexCoord = vec4(texCoord, 1.0, 1.0);`,
    ),
    fragment: isSampled
      ? fragment
          .replace('void main() {', `uniform sampler2D texMap;\n${varying}`)
          .replace(/\}\n$/, '  gl_FragColor *= texture2D(texMap, vertTexCoord.st);\n}\n')
      : fragment,
    attributes: { ...program.attributes, texCoord: 'uv' },
  };
}

/** A program that is being made, with the bindings that each of its nodes or passes needs. */
interface Draft {
  name: string;
  program: UnguessedProgram;
  uniforms: readonly Uniform[];
  /** The uniform matrices that lead to `gl_Position`, in the order in which they apply. */
  factors: readonly string[];
  /** True if the vertex shader is the host's, and so reads the uniforms that a node has for its colours. */
  hasHostVertex: boolean;
  users: Map<SceneNode | Pass, Dictionary<Binding>>;
}

/** A use of a shader. The settings that the sketch makes later are in force from its second frame on. */
interface Use {
  shader: SketchShader | undefined;
  settings: ReadonlyMap<string, Setting>;
  style: Style;
}

export class ShaderPrograms {
  private readonly drafts = new Map<string, Draft>();
  private readonly ids = new Map<SketchShader | undefined, number>();

  constructor(private readonly reading: Reading) {}

  addShape(
    node: SceneNode,
    { style, settings, hasColors, is3d = this.reading.is3d ?? false }: Dressed,
  ): void {
    const { reading } = this;
    const { shader, texture, lights } = style;
    const { fragment, vertex } = shader?.sources ?? {};
    const picture =
      texture && (reading.host === 'processing' || texture.fill === style.fill) ? texture.picture : undefined;
    if (!shader && !picture) return;
    const hasHostVertex = vertex === undefined && (reading.host === 'processing' || fragment === undefined);
    const variant = hasHostVertex
      ? [Boolean(lights), fragment === undefined && Boolean(picture)]
      : [hasColors];
    const draft = this.draft(shader, [...variant, is3d].join(), hasHostVertex, () => {
      const hosts = programFor(
        lights ? 'lit' : 'fill',
        reading.host,
        is3d,
        reading.part(canvasOf).lightCount,
      );
      if (hasHostVertex) {
        const program = withTexture(hosts, Boolean(picture));
        return fragment === undefined ? program : { ...program, fragment, dialect: reading.host };
      }
      const [color] = HOST_INPUTS[reading.host].attributes.color;
      const attributes = hasColors || !vertex?.includes(color) ? {} : { [color]: 'diffuse' as const };
      return { ...shader?.sources, dialect: reading.host, uniforms: {}, attributes, state: hosts.state };
    });
    const bindings = this.bindings(draft, { shader, settings, style }, this.lastFactors(node, style));
    for (const { name } of draft.uniforms) {
      if (OWN_SAMPLERS.test(name) && (picture ?? !(name in bindings)))
        bindings[name] = picture ? textureBinding(picture, style) : { texture: 'white' };
      if (name === 'isTexture' && reading.host === 'p5') bindings[name] = Boolean(picture);
    }
    if (!draft.hasHostVertex) node.uniforms = {};
    node.program = draft.name;
    draft.users.set(node, bindings);
    const { mesh } = node;
    if (
      picture &&
      style.textureMode !== 'NORMAL' &&
      node.name.startsWith('Shape') &&
      typeof mesh === 'object' &&
      'uv' in mesh
    ) {
      const sides = sidesOf(reading, picture);
      node.mesh = { ...mesh, uv: mesh.uv?.map((x, i) => x / (sides[i % 2].now || 1)) };
    }
    // With no matrix in the shader, it matters which unit shape p5 starts from.
    if (reading.host === 'p5' && !draft.factors.length && mesh === 'quad')
      node.mesh = node.name.startsWith('Plane') ? UNIT_PLANE : 'rect';
  }

  /** Has a pass draw a filter over the picture of the pass named `source`. */
  addFilter(pass: Pass, use: Use & { shader: SketchShader }, source: string): void {
    const { host } = this.reading;
    const { vertex = host === 'processing' ? FILTER_VERTEX : undefined, fragment } = use.shader.sources;
    const draft = this.draft(use.shader, 'filter', false, () => ({
      ...(vertex !== undefined && { vertex }),
      fragment,
      dialect: host,
      uniforms: {},
      attributes: {},
      state: { ...DEFAULT_STATE },
    }));
    const bindings = this.bindings(draft, use, []);
    for (const { name } of draft.uniforms)
      if (OWN_SAMPLERS.test(name) || name === 'tex0') bindings[name] = { texture: source };
    pass.program = draft.name;
    draft.users.set(pass, bindings);
  }

  /** Adds the programs. Each has the values of its first user, and the other users override those that differ. */
  finish(): void {
    for (const { name, program, users } of this.drafts.values()) {
      const [first = {}] = users.values();
      const uniforms = { ...program.uniforms, ...first };
      this.reading.programs[name] = { ...program, uniforms };
      for (const [user, bindings] of users)
        for (const [key, binding] of Object.entries(bindings))
          if (!isEqual(binding, uniforms[key])) (user.uniforms ??= {})[key] = binding;
    }
  }

  private draft(
    shader: SketchShader | undefined,
    variant: string,
    hasHostVertex: boolean,
    make: () => UnguessedProgram,
  ): Draft {
    const { reading, ids } = this;
    if (!ids.has(shader)) ids.set(shader, ids.size);
    const key = `${ids.get(shader)} ${variant}`;
    const known = this.drafts.get(key);
    if (known) return known;
    const program = make();
    const { uniforms, flow } = inferenceContextOf(
      analyzeShader(program.vertex ?? '', 'vertex'),
      analyzeShader(program.fragment ?? '', 'fragment'),
      reading.host,
    );
    // The sketch's texture coordinates already count from the top.
    if (uniforms.some(({ name }) => name === 'texMatrix'))
      program.uniforms = { ...program.uniforms, texMatrix: 'mat4(1)' };
    const name = reading.freeProgramName(shader?.name ?? 'textured');
    const factors = program.vertex === undefined ? ['transform'] : flow.position.factors;
    const draft = { name, program, uniforms, factors, hasHostVertex, users: new Map() };
    this.drafts.set(key, draft);
    return draft;
  }

  /** Returns the factors that take a node's mesh to the vertices which the host gives to a shader. */
  private lastFactors({ mesh, transform = [] }: SceneNode, { keepsVertices }: Style): string[] {
    if (this.reading.host === 'p5') return mesh === 'sphere' ? ['scale(2)'] : [];
    // Processing usually applies its modelview before a shader sees a vertex.
    return keepsVertices ? transform.map((step) => `(${step as string})`) : ['modelview'];
  }

  private bindings(
    { uniforms, factors }: Draft,
    { shader, settings, style }: Use,
    last: readonly string[],
  ): Dictionary<Binding> {
    const { host } = this.reading;
    const isGiven = Object.values(shader?.sources ?? {}).some(Boolean);
    const entries = [...new Map([...(shader?.settings ?? []), ...settings])].flatMap((setting) => {
      const [name] = setting;
      const uniform = uniforms.find(
        (other) => other.name === name || other.name === name.replace(/\[\d+\]$/, ''),
      );
      // The host ignores a name that the shader lacks, and overwrites most of its own.
      const isOverwritten = uniform && setsItself(host, uniform) && uniform.type.kind !== 'sampler';
      if (uniform ? isOverwritten : isGiven) return [];
      return [
        [name, bindingOf(setting, uniform, { host, style, after: name === factors[0] ? last : [] })] as const,
      ];
    });
    return Object.fromEntries(entries);
  }
}
