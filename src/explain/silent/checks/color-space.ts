import type { Expression } from '../../../glsl/parse/syntax-tree';
import { operandsOf, rootOf } from '../../../glsl/parse/walk';
import { entry } from '../../../project/dictionary';
import { HDR_SKY } from '../../../project/texture-types';
import type { Finding } from '../../finding';
import type { ProgramSubject, SilentCheck } from '../check';
import { drawFinding } from '../draw-finding';
import { dataFlowOf, type DataFlow } from '../lighting/data-flow';
import { codeOf } from '../lighting/trials';
import { boundSamplers, type BoundSampler } from '../sampler-bindings';

/** The exponents that stand for sRGB's curve. A square is left out, since shaders square for many reasons. */
const GAMMA = { least: 2.1, most: 2.5 };

/** Returns the expressions that hold a sampler's colours as they were read. */
function readColors(flow: DataFlow, { uniform }: BoundSampler): Expression[] {
  const reads = flow.callsOf(/^tex(ture|elFetch)(?!Size)/).filter(({ args }) => {
    const { node, key } = flow.sourceOf(args[0]);
    const root = rootOf(node);
    return [key.replaceAll(' ', ''), root.kind === 'identifier' && root.name].includes(uniform.name);
  });
  const keepsColor = (parent: Expression): boolean =>
    parent.kind === 'member' ? !/^[awq]$/.test(parent.field.text) : /^vec[34]$/.test(flow.builtInOf(parent));
  return reads.flatMap((read) => [
    ...flow.follow<number>(read, 1, (_, parent) => (keepsColor(parent) ? 1 : undefined)).keys(),
  ]);
}

function decodingOf(flow: DataFlow, colors: readonly Expression[]): Expression | undefined {
  return flow.callsOf(/^pow$/).find(({ args: [base, exponent] }) => {
    const power = (exponent && flow.constantOf(exponent)) ?? 0;
    return colors.includes(base) && power >= GAMMA.least && power <= GAMMA.most;
  });
}

/** Whether colours are stretched from 0..1 to −1..1, and then normalised or turned by a matrix. */
function isReadAsDirection(flow: DataFlow, colors: readonly Expression[]): boolean {
  return colors.some((color) => {
    const parent = flow.parentOf(color);
    if (!parent || flow.sizeOf(color) !== 3) return false;
    const reached = flow.follow<number>(color, 1, (_, next) => (next.kind === 'chain' ? 1 : undefined));
    const constants = [...reached.keys()]
      .flatMap((node) => (node.kind === 'chain' ? operandsOf(node) : []))
      .map((part) => flow.constantOf(part));
    return (
      constants.includes(2) &&
      constants.includes(1) &&
      flow.callsOf(/^normalize$/).some(({ args }) => reached.has(args[0]))
    );
  });
}

function holdsFloats(
  { inspector: { project } }: ProgramSubject,
  { reading: { recipe, binding } }: BoundSampler,
): boolean {
  const { texture = '' } = binding;
  const pass = project.passes?.find(({ name }) => name === texture);
  return pass
    ? pass.target?.format === 'float'
    : recipe?.type === 'data' || texture === HDR_SKY || /\.(hdr|exr)$/i.test(texture);
}

function srgbFinding(subject: ProgramSubject, sampler: BoundSampler): Finding[] {
  const { inspector } = subject;
  const { draw, key, uniform, reading } = sampler;
  const { texture } = reading.binding;
  const found = (message: string): Finding =>
    drawFinding(draw, 'color-space', message, [
      { title: `Turn sRGB off for ${key}`, edit: sampler.change({ srgb: undefined }) },
    ]);
  if (holdsFloats(subject, sampler))
    return [
      {
        ...found(
          `${key} has sRGB on, but “${texture}” holds floats, which are linear already. So the setting does nothing.`,
        ),
        severity: 'hint',
      },
    ];
  const flow = dataFlowOf(inspector.runnable(draw).shaders);
  const colors = readColors(flow, sampler);
  const guess = entry(inspector.bindingContext(draw).program.auto.uniforms, uniform.name);
  if ([texture, guess?.texture].includes('normal-map') || isReadAsDirection(flow, colors))
    return [
      found(
        `${key} reads a normal map with sRGB on. Its texels are directions, and no colours: decoding turns 0.5 into 0.21, so every normal leans to one side.`,
      ),
    ];
  const decoding = decodingOf(flow, colors);
  return decoding
    ? [
        found(
          `${key} has sRGB on, so its colours are linear when they are read. ${codeOf(flow, decoding)} decodes them a second time, which makes the picture too dark.`,
        ),
      ]
    : [];
}

export default [
  {
    codes: ['color-space'],
    group: 'shading',
    when: ({ draws }) =>
      draws.some(({ textures }) => textures.some(([, samplings]) => samplings.some(({ srgb }) => srgb))),
    run: (subject) =>
      boundSamplers(subject).flatMap((sampler) =>
        sampler.reading.settings.srgb ? srgbFinding(subject, sampler) : [],
      ),
  },
] satisfies SilentCheck[];
