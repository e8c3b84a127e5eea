import { useMemo, type ReactNode } from 'react';
import { isReadAnywhere } from '../../project/expressions';
import { useProject } from '../state/hooks';

const KINDS = {
  lights: { names: /\b\w*[lL]ights\[/, examples: ['lightPosition', 'lightColor'] },
  materials: { names: /\b(material|backMaterial)\./, examples: ['materialDiffuse', 'shininess'] },
};

/** Explains that the fields above it have no effect when no shader reads lights or materials. */
export function UnusedNote({ kind }: { kind: keyof typeof KINDS }): ReactNode {
  const project = useProject();
  const { names, examples } = KINDS[kind];
  const isRead = useMemo(() => isReadAnywhere(project, names), [project, names]);
  return (
    !isRead && (
      <small>
        No shader reads {kind} yet. A uniform named <code>{examples[0]}</code> or <code>{examples[1]}</code>{' '}
        would.
      </small>
    )
  );
}
