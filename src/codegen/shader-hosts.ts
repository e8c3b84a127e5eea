import { callText } from '../expression/calls';
import { STAGES, type Stage } from '../glsl/diagnostic';
import { HOST_INPUTS, setsItself } from '../glsl/dialects/host-inputs';
import { isMatrix } from '../glsl/types';
import { IDENTITY } from '../math/matrix';
import { entry } from '../project/dictionary';
import { dialectOf, shaderSource } from '../project/programs';
import { attributeSource } from '../scene/bindings';
import { comment, identifierFor, quoted, withDecimalPoint } from './language';
import type { UniformCode, UniformRules, UsedProgram } from './shading';
import { inRows, type TransformOp } from './transform-ops';

// How Processing and p5 load a shader and set its uniforms.

/** The lines that something adds to each part of a sketch. */
export interface SketchParts {
  globals?: string[];
  preload?: string[];
  setup?: string[];
  end?: string[];
}

export interface ShaderHost extends UniformRules {
  load(used: UsedProgram): SketchParts;
  loadImage(identifier: string, file: string): SketchParts;
  setter: string;
  /** Writes the arguments that follow the uniform's name. */
  numbers(value: Extract<UniformCode, { kind: 'numbers' }>): string;
  /** Declares a matrix that starts as the identity. */
  startMatrix(matrix: string): string;
  /** Returns the lines that make a matrix ready for upload, and then the argument that uploads it. */
  finishMatrix(matrix: string): [lines: string[], argument: string];
  /** The code for the host's own matrices. A host without it has them written out. */
  matrices?: Readonly<Record<'view' | 'projection' | 'modelview' | 'viewInverse', string>>;
  times(matrix: string, other: string): string;
  /** Writes the method calls of one transform. `asSketchCalls` are the lines that would apply it to the current frame. */
  opLines(matrix: string, op: TransformOp, asSketchCalls: () => string[]): string[];
  /** The renderer of a flat sketch that has shaders, and the lines that keep its origin at the top left. */
  flat: { renderer: string; draw: string[] };
  setup3d: string[];
  /** `pop` brings back the shader that was in use at the `push`. */
  popsShader: boolean;
  /** Shapes whose usual call does not give a shader the mesh's own vertices. */
  shapes: Readonly<Record<string, string[]>>;
}

/** Returns the attributes that the host knows by another name, each with that name. */
function renamedAttributes(host: 'processing' | 'p5', { attributes, program }: UsedProgram): string[][] {
  return attributes.flatMap(({ name, used }) => {
    const names = entry(HOST_INPUTS[host].attributes, attributeSource(program, name) ?? '');
    return used && names && !names.includes(name) ? [[name, names[0]]] : [];
  });
}

/** An int and a float choose different overloads of Processing's `set`. */
function asJavaFloat(code: string): string {
  if (/^-?\d+$/.test(code)) return withDecimalPoint(Number(code));
  const floatParts = code.replace(/\b(abs|min|max|width|height|mouseX|mouseY)\b/g, '');
  return /[.A-Za-z]/.test(floatParts) ? code : `float(${code})`;
}

const asBoolean = (code: string): string => String(Number(code) !== 0);

const GRAPHICS = '((PGraphicsOpenGL) g)';

export const PROCESSING_SHADERS: ShaderHost = {
  setsItself: (uniform) => setsItself('processing', uniform),
  setsWholeArrays: false,
  hasNormalMatrix: false,
  load(used) {
    const { name, identifier, program } = used;
    // Processing's own vertex shader suits a fragment shader that was written for it.
    const isAlone = program.vertex === undefined && dialectOf(program) === 'processing';
    const files = (isAlone ? ['frag'] : ['frag', 'vert']).map((extension) =>
      quoted(`${identifierFor(name)}.${extension}`),
    );
    return {
      globals: [`PShader ${identifier};`],
      setup: [
        comment(`Save the shaders of “${name}” in the sketch’s data folder.`),
        ...(isAlone ? [] : renamedAttributes('processing', used)).map(([ours, hosts]) =>
          comment(`Rename the attribute ${ours} to ${hosts}.`),
        ),
        `${identifier} = ${callText('loadShader', files)};`,
      ],
    };
  },
  loadImage: (identifier, file) => ({
    globals: [`PImage ${identifier};`],
    setup: [`${identifier} = loadImage(${quoted(file)});`],
  }),
  setter: 'set',
  numbers({ type, codes }) {
    if (!isMatrix(type))
      return codes
        .map({ float: asJavaFloat, bool: asBoolean, int: String, uint: String }[type.base])
        .join(', ');
    // Each row of the object is uploaded as a column.
    const cell = (row: number, column: number): string =>
      row < type.columns && column < type.rows
        ? codes[row * type.rows + column]
        : String(Number(row === column));
    if (type.name === 'mat2')
      return callText('new PMatrix2D', [...codes.slice(0, 2), 0, ...codes.slice(2), 0]);
    const cells = IDENTITY.map((_, i) => cell(i >> 2, i % 4));
    return `${callText('new PMatrix3D', cells)}${type.name === 'mat4' ? '' : ', true'}`;
  },
  startMatrix: (matrix) => `PMatrix3D ${matrix} = new PMatrix3D();`,
  finishMatrix: (matrix) => [
    [`${matrix}.transpose(); // set() sends rows, and GLSL reads them as columns.`],
    matrix,
  ],
  matrices: {
    view: `${GRAPHICS}.camera`,
    projection: `${GRAPHICS}.projection`,
    modelview: `${GRAPHICS}.modelview`,
    viewInverse: `${GRAPHICS}.cameraInv`,
  },
  times: (matrix, other) => `${matrix}.apply(${other});`,
  opLines(matrix, _, asSketchCalls) {
    const [first, ...rest] = asSketchCalls();
    const opening = `${matrix}.${first.replace(/^applyMatrix/, 'apply')}`;
    return [
      opening,
      ...rest.map((line) => line.trimStart().padStart(line.length + opening.length - first.length)),
    ];
  },
  flat: { renderer: 'P2D', draw: [] },
  setup3d: [
    '// Each shape is then drawn at once, and shaders get its vertices in object space.',
    'hint(DISABLE_OPTIMIZED_STROKE);',
  ],
  popsShader: false,
  shapes: {},
};

/** Returns a shader with the lines that p5 needs: a precision, and its own names for the attributes. */
function sourceForP5(used: UsedProgram, stage: Stage): string {
  const source = shaderSource(used.program, stage).trim();
  const added = [
    ...(/\bprecision\s+\w+\s+float\b/.test(source) || stage === 'vertex' ? [] : ['precision highp float;']),
    ...(stage === 'vertex' ? renamedAttributes('p5', used) : []).map((names) => `#define ${names.join(' ')}`),
  ];
  const lines = source.split('\n');
  const after = lines.findLastIndex((line) => /^\s*#\s*(version|extension)\b/.test(line));
  return lines.toSpliced(after + 1, 0, ...added).join('\n');
}

/** Writes a template string that holds exactly this text, and that can stand in a page's script. */
const templateOf = (text: string): string => `\`${text.replace(/[\\`]|\$(?=\{)|(?<=<)[/!]/g, '\\$&')}\n\``;

export const P5_SHADERS: ShaderHost = {
  setsItself: (uniform) => setsItself('p5', uniform),
  setsWholeArrays: true,
  hasNormalMatrix: false,
  load(used) {
    const { identifier, program } = used;
    const names = STAGES.map((stage) => `${identifier}_${stage}`);
    const isPlain = ['p5', 'webgl1', 'webgl2', 'processing'].includes(dialectOf(program));
    return {
      globals: [`let ${identifier};`],
      setup: [`${identifier} = ${callText('createShader', names)};`],
      end: [
        ...(isPlain
          ? []
          : ['// These shaders were written for another host, and may need changes to run in p5.']),
        ...STAGES.map((stage, i) => `const ${names[i]} = ${templateOf(sourceForP5(used, stage))};`),
      ],
    };
  },
  loadImage: (identifier, file) => ({
    globals: [`let ${identifier};`],
    preload: [`${identifier} = loadImage(${quoted(file)});`],
  }),
  setter: 'setUniform',
  numbers({ type, codes }) {
    if (codes.length > 1) return `[${codes.join(', ')}]`;
    return type.base === 'bool' ? asBoolean(codes[0]) : codes[0];
  },
  // p5 has no public class for matrices, but every browser has this one.
  startMatrix: (matrix) => `const ${matrix} = new DOMMatrix();`,
  finishMatrix: (matrix) => [[], `${matrix}.toFloat32Array()`],
  times: (matrix, other) => `${matrix}.multiplySelf(${other});`,
  opLines(matrix, op) {
    const { name, args } = op;
    const call = (method: string, given: readonly string[]): string[] => [
      `${matrix}.${callText(method, given)};`,
    ];
    if (name === 'translate')
      return call('translateSelf', args.length === 1 ? [args[0], args[0], args[0]] : args);
    if (name === 'scale') return call('scaleSelf', args.length === 1 ? [args[0], args[0], args[0]] : args);
    if (!name.startsWith('rotate'))
      return inRows(`${matrix}.multiplySelf(new DOMMatrix([`, op.cells(), 4, ']));');
    const axis =
      name === 'rotate' ? args.slice(1) : [...'XYZ'].map((letter) => String(Number(name.endsWith(letter))));
    return call('rotateAxisAngleSelf', [...axis, `degrees(${args[0]})`]);
  },
  flat: { renderer: 'WEBGL', draw: ['translate(-width / 2, -height / 2);'] },
  setup3d: [],
  popsShader: true,
  // p5 draws these from a unit shape, which it moves by the model matrix.
  shapes: {
    quad: ['quad(-1, -1, 1, -1, 1, 1, -1, 1);'],
    triangle: [
      'beginShape();',
      'vertex(-0.5, -0.5);',
      'vertex(0.5, -0.5);',
      'vertex(0, 0.5);',
      'endShape(CLOSE);',
    ],
  },
};
