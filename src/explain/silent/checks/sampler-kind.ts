import { entry } from '../../../project/dictionary';
import { together } from '../../../project/edits';
import { NEW_TEXTURES } from '../../../project/made-edits';
import { addMadeTexture, freeTextureName } from '../../../project/new-textures';
import type { Project } from '../../../project/types';
import type { Finding, Fix } from '../../finding';
import type { SilentCheck } from '../check';
import { drawFinding } from '../draw-finding';
import { boundSamplers, type BoundSampler } from '../sampler-bindings';

// A sampler that can read nothing of its texture is an error of its binding. These read something, but the wrong thing.

function misfit(project: Project, sampler: BoundSampler): Finding[] {
  const {
    draw,
    key,
    isChosen,
    uniform,
    reading: {
      source,
      binding: { texture = '' },
    },
  } = sampler;
  const type = uniform.type.name;
  const found = (severity: Finding['severity'], message: string, ...fixes: Fix[]): Finding[] => [
    { ...drawFinding(draw, 'sampler-kind', `${key} is a ${type}, ${message}`, fixes), severity },
  ];
  if (/^[iu]sampler2D$/.test(type) && source.kind === 'built-in') {
    const name = freeTextureName(project, 'data');
    return found('hint', 'which reads whole numbers. Only a data texture has those, so it reads 0.', {
      title: 'Give it a data texture',
      edit: together(addMadeTexture(name, NEW_TEXTURES.data), sampler.change({ texture: name })),
    });
  }
  if (!isChosen) return [];
  const asset = entry(project.assets, texture);
  if (type === 'sampler2D' && source.kind === 'cube' && asset?.type === 'cube')
    return found(
      'hint',
      `so it reads only the +z face of the cube map “${texture}”. A samplerCube reads all six.`,
      {
        title: 'Bind that face itself',
        edit: sampler.change({ texture: asset.faces[4] }),
      },
    );
  if (!type.endsWith('Shadow') || source.kind === 'built-in' || ('isDepth' in source && source.isDepth))
    return [];
  return found(
    'warning',
    `which compares depths, but it reads the colours of “${texture}”. So everything counts as lit.`,
    'isDepth' in source
      ? { title: 'Read its depth', edit: sampler.change({ depth: true }) }
      : { title: 'Make it automatic', edit: sampler.change({ texture: undefined }) },
  );
}

export default [
  {
    codes: ['sampler-kind'],
    group: 'input',
    when: ({ draw }) => draw.textures.length > 0,
    run: (subject) => boundSamplers(subject).flatMap((sampler) => misfit(subject.inspector.project, sampler)),
  },
] satisfies SilentCheck[];
