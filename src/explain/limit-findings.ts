import { fileAssets } from '../project/assets';
import { entry } from '../project/dictionary';
import { madeTextures } from '../project/made-textures';
import { indexedBlending } from '../project/render-state/blend';
import { HDR_SKY } from '../project/texture-types';
import type { Project, Size } from '../project/types';
import { blends, filters } from '../render/gpu-limits';
import type { Renderer } from '../render/renderer';
import type { Frame, TextureSource } from '../scene/frame';
import type { Finding } from './finding';

// Says where a frame is drawn with less than it asks for, since this GPU lacks something.

export const limitFinding = (
  severity: Finding['severity'],
  lack: string,
  where?: Partial<Finding>,
): Finding => ({
  severity,
  code: 'gpu-limit',
  message: `This graphics card ${lack}`,
  fixes: [],
  ...where,
});

function passReadBy(source: TextureSource): string | undefined {
  if (source.kind === 'previous') return source.isDepth ? undefined : source.pass;
  return source.kind === 'pass' && !source.isDepth ? source.pass.target?.name : undefined;
}

/** Nearly every GPU draws points this wide, in pixels, though WebGL2 promises only 1. */
const USUAL_POINT_SIZE = 63;

const HALVES = '16 bits, or about 3 digits';

function filteringFindings({ passes }: Frame, name: string): Finding[] {
  const found = new Map<string, Finding>();
  for (const { program, textures } of passes.flatMap(({ draws }) => draws))
    for (const [sampler, samplings] of textures) {
      if (!samplings.some((sampling) => passReadBy(sampling.source) === name && filters(sampling))) continue;
      const lack = `cannot filter 32-bit floats, so ${sampler.name} reads “${name}” with ${HALVES}. For 32 bits, set its filter to nearest or read it only with texelFetch, and leave mipmaps off.`;
      found.set(`${program} ${sampler.name}`, limitFinding('hint', lack, { program }));
    }
  return [...found.values()];
}

function floatFindings({ gl, limits }: Renderer, frame: Frame): Finding[] {
  return frame.passes.flatMap((pass, index) => {
    if (!pass.target?.format?.endsWith('float')) return [];
    const { name } = pass.target;
    const where = { path: `passes[${index}].target` };
    if (limits.formatOf(pass) === gl.RGBA8)
      return limitFinding(
        'warning',
        `cannot draw into float textures, so “${name}” has 8 bits, and holds only 0 to 1. Scale its values into that range, or use another device.`,
        where,
      );
    if (pass.target.format === 'half-float') return [];
    if (!limits.drawsFloats)
      return limitFinding(
        'hint',
        `cannot draw into 32-bit floats, so “${name}” has ${HALVES}. Keep its values small, or use another device.`,
        where,
      );
    const lack = `cannot blend 32-bit floats, so “${name}” has ${HALVES}. For 32 bits, turn blending off in that pass.`;
    return [
      ...(blends(pass) && !limits.blendsFloats ? [limitFinding('hint', lack, where)] : []),
      ...(limits.filtersFloats ? [] : filteringFindings(frame, name)),
    ];
  });
}

function madeFindings({ gl, limits }: Renderer, project: Project, { passes }: Frame): Finding[] {
  if (limits.filtersFloats && limits.drawsFloats) return [];
  const named = [...madeTextures(project), ...fileAssets(project)];
  const found = new Map<string, Finding>();
  for (const { program, textures } of passes.flatMap(({ draws }) => draws))
    for (const [sampler, samplings] of textures)
      for (const { source, ...settings } of samplings) {
        if (source.kind !== 'image' || !sampler.type.name.startsWith('sampler')) continue;
        const name = named.find(([, { content }]) => content === source.content)?.[0] ?? '';
        const isData = entry(project.assets, name)?.type === 'data';
        const isFloat = isData || name === HDR_SKY || /\.(hdr|exr)$/i.test(name);
        const isCube = sampler.type.name.includes('Cube');
        const add = (severity: Finding['severity'], lack: string): unknown =>
          found.set(`${program} ${sampler.name}`, limitFinding(severity, lack, { program }));
        if (isFloat && limits.lightFormat === gl.RGBA8 && (isCube || settings.mipmap))
          add(
            isCube ? 'warning' : 'hint',
            `cannot draw into float textures, so ${sampler.name} reads “${name}” ${isCube ? 'only from 0 to 1. Read it as a panorama, with a sampler2D' : 'with no mipmaps'}.`,
          );
        else if (isData && !limits.filtersFloats && filters({ source, ...settings }))
          add(
            'hint',
            `cannot filter 32-bit floats, so ${sampler.name} reads “${name}” with ${HALVES}. For 32 bits, set its filter to nearest, and leave mipmaps off.`,
          );
      }
  return [...found.values()];
}

function sizeFindings({ limits }: Renderer, project: Project, { passes }: Frame): Finding[] {
  const tooLarge = (severity: Finding['severity'], what: string, size: Size, path: string): Finding[] => {
    const { width, height } = limits.fitted(size);
    const lack = `has a limit of ${limits.side} pixels a side, so ${what} has ${width} × ${height} and not ${size.width} × ${size.height}. Make it smaller, to have the same picture on every device.`;
    return limits.fits(size) ? [] : [limitFinding(severity, lack, { path })];
  };
  return [
    ...(project.canvas ? tooLarge('hint', 'the canvas on the screen', project.canvas, 'canvas') : []),
    ...passes.flatMap(({ target, rectangle }, index) =>
      target ? tooLarge('warning', `“${target.name}”`, rectangle, `passes[${index}].target`) : [],
    ),
    ...[...fileAssets(project), ...madeTextures(project)].flatMap(([name, { width = 1, height = 1 }]) =>
      tooLarge('hint', `“${name}”`, { width, height }, `assets.${name}`),
    ),
  ];
}

function outputFindings({ limits }: Renderer, { passes }: Frame): Finding[] {
  return passes.flatMap(({ target }, index) => {
    if (!target?.layout || target.layout.outputs.length <= limits.outputs) return [];
    const lack = `draws into at most ${limits.outputs} outputs at once, so the others of “${target.name}” are black. Pack the values into fewer outputs, or use two passes.`;
    return limitFinding('warning', lack, { path: `passes[${index}].target.outputs` });
  });
}

function pointFindings({ gl }: Renderer, { passes }: Frame): Finding[] {
  const points = passes.flatMap(({ draws }) => draws).find(({ mesh }) => mesh.mode === 'points');
  const most = points && (gl.getParameter(gl.ALIASED_POINT_SIZE_RANGE) as Float32Array | null)?.[1];
  if (!most || most >= USUAL_POINT_SIZE) return [];
  const lack = `draws no point wider than ${most} px, whatever gl_PointSize says. For larger ones, draw triangles.`;
  return [limitFinding('hint', lack, { program: points.program, node: points.address })];
}

function blendFindings({ gl }: Renderer, { passes }: Frame): Finding[] {
  const draw = passes
    .flatMap(({ draws }) => draws)
    .find(
      ({ state: { blend, stencil, depthTest, depthWrite = true } }) =>
        Array.isArray(blend) && ((depthTest && depthWrite) || stencil),
    );
  if (!draw || indexedBlending(gl)) return [];
  const lack = `has one blend for all outputs, so “${draw.address}” is drawn once for each. Where it covers itself, only the last output follows the depth and stencil that it writes. Switch those writes off, to have the same picture on every device.`;
  return [limitFinding('hint', lack, { program: draw.program, node: draw.address })];
}

export function limitFindings(renderer: Renderer, project: Project, frame: Frame): Finding[] {
  return [
    ...floatFindings(renderer, frame),
    ...madeFindings(renderer, project, frame),
    ...sizeFindings(renderer, project, frame),
    ...outputFindings(renderer, frame),
    ...pointFindings(renderer, frame),
    ...blendFindings(renderer, frame),
  ];
}
