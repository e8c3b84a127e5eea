import type { ReactNode } from 'react';
import { clamp } from '../../math/scalar';
import { DEFAULT_LOOP_LIMIT } from '../../project/defaults';
import { setSettings } from '../../project/edits';
import { MAX_LOOP_LIMIT } from '../../project/limits';
import { ColorField } from '../controls/ColorField';
import { NumberField } from '../controls/NumberField';
import { useViewer } from '../state/context';
import { useProject } from '../state/hooks';

export function ProjectSettings(): ReactNode {
  const { store } = useViewer();
  const { background, loopLimit = DEFAULT_LOOP_LIMIT } = useProject();
  return (
    <section>
      <h2>The whole project</h2>
      <div className="row">
        <span className="name">Background</span>
        <ColorField
          label="Background"
          color={background}
          onChange={(color) => store.edit(setSettings({ background: color }), 'background')}
        />
      </div>
      <div className="row inline-value">
        <span className="name">Loop steps at most</span>
        <NumberField
          label="Loop steps at most"
          value={loopLimit}
          step={1}
          onChange={(to) =>
            store.edit(setSettings({ loopLimit: clamp(Math.round(to), 1, MAX_LOOP_LIMIT) }), 'loop limit')
          }
        />
      </div>
    </section>
  );
}
