import type { ReactNode } from 'react';
import { MAX_TURNS } from '../../project/limits';
import { setPass } from '../../project/pass-edits';
import type { Pass } from '../../project/types';
import { startFault } from '../../scene/passes/starts';
import { viewsOf } from '../../scene/views';
import { ExpressionField } from '../controls/ExpressionField';
import { MenuRow } from '../controls/Menu';
import { Fold } from '../scene/StateRows';
import { useViewer } from '../state/context';
import { useProject } from '../state/hooks';

const START_LABELS = {
  colorFrom: 'Starts with the colour of',
  depthFrom: 'Starts with the depth of',
} as const;

/** A count that the format allows is stored as a number. Any other text is an expression, and gets its problem. */
function repeatOf(text: string): Pass['repeat'] {
  if (text === '') return undefined;
  return /^[1-9]\d*$/.test(text) && Number(text) <= MAX_TURNS ? Number(text) : text;
}

/** The fields that tie a pass to its own earlier turns, and to earlier passes. */
export function ChainFields({ index }: { index: number }): ReactNode {
  const { store } = useViewer();
  const project = useProject();
  const views = viewsOf(project, { width: 1, height: 1 });
  const view = views[index];
  const { repeat, repeatSampler, colorFrom, depthFrom, program } = view;
  const change = (changes: Partial<Pass>, field?: string): void => store.edit(setPass(index, changes), field);
  const samplers = Object.entries(project.programs)
    .filter(([name]) => program === undefined || name === program)
    .flatMap(([, { auto }]) => Object.entries(auto.uniforms))
    .flatMap(([name, { type }]) => (type === (view.target?.cube ? 'samplerCube' : 'sampler2D') ? name : []));
  return (
    <Fold
      title="Repeat, or start from another pass"
      isUsed={(repeat ?? colorFrom ?? depthFrom) !== undefined}
    >
      <small>Turns. Each reads the one before, and index counts them.</small>
      <ExpressionField
        label="Turns"
        text={String(repeat ?? '')}
        path={`passes[${index}].repeat`}
        onChange={(text) => change({ repeat: repeatOf(text) }, 'turns')}
      />
      {repeat !== undefined && (
        <MenuRow
          label="The turn before goes to"
          text={repeatSampler ?? 'auto'}
          items={[undefined, ...new Set(samplers)].map((next) => ({
            label: next ?? 'auto',
            run: () => change({ repeatSampler: next }),
          }))}
        />
      )}
      {(['colorFrom', 'depthFrom'] as const).map((field) => (
        <MenuRow
          key={field}
          label={START_LABELS[field]}
          text={view[field] ?? 'none'}
          items={[
            undefined,
            ...views.filter((other) => !startFault(view, field, other)).map(({ name }) => name),
          ].map((next) => ({
            label: next ?? 'none',
            run: () => change({ [field]: next }),
          }))}
        />
      ))}
    </Fold>
  );
}
