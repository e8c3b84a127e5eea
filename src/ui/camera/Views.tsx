import { Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { COMMANDS } from '../../app/commands';
import { edit } from '../../app/editing';
import { store } from '../../app/store';
import { changeViewName } from '../../app/view-actions';
import { clamp } from '../../math/scalar';
import { removePass, setPass } from '../../project/pass-edits';
import { passesOf } from '../../project/passes';
import type { Pass, Project } from '../../project/types';
import { WHOLE_CANVAS } from '../../scene/views';
import { IconButton } from '../controls/buttons';
import { ColorField } from '../controls/ColorField';
import { Menu, MenuRow, type MenuItem } from '../controls/Menu';
import { NameField } from '../controls/NameField';
import { nodeItems } from '../controls/node-items';
import { NumberField } from '../controls/NumberField';
import { useApp, useProject } from '../hooks';

const EDGES = ['left', 'bottom', 'width', 'height'] as const;

/** A switch for each node at the top, and for any other that the view already names. */
function drawnItems(
  { scene }: Project,
  { nodes }: Pass,
  choose: (nodes: string[] | undefined) => void,
): MenuItem[] {
  const top = scene.map(({ name }) => name);
  const chosen = nodes ?? top;
  const toggle = (name: string): void =>
    choose(chosen.includes(name) ? chosen.filter((other) => other !== name) : [...chosen, name]);
  return [
    { label: 'Everything', isChecked: !nodes, run: () => choose(undefined) },
    ...nodeItems([...new Set([...top, ...chosen])], toggle).map((item) => ({
      ...item,
      isChecked: chosen.includes(item.label),
    })),
  ];
}

export function Views(): ReactNode {
  const project = useProject();
  const index = useApp((state) => state.pass);
  const passes = passesOf(project);
  const pass = passes[index];
  const { viewport = WHOLE_CANVAS, background = project.background } = pass;
  const change = (changes: Partial<Pass>, field?: string): void => edit(setPass(index, changes), field);
  return (
    <section aria-label="Views">
      <div className="row tight">
        <h2 className="name">Views</h2>
        <Menu className="quiet" text="+ Add" label="View" items={[COMMANDS.sideBySide, COMMANDS.minimap]} />
      </div>
      {project.passes && project.passes.length > 0 && (
        <>
          <div className="segmented wrap" role="group" aria-label="View">
            {passes.map(({ name }, other) => (
              <button
                key={other}
                aria-pressed={other === index}
                onClick={() => store.setState({ pass: other })}
              >
                {name}
              </button>
            ))}
          </div>
          <div className="row tight">
            <NameField name={pass.name} onRename={(name) => changeViewName(index, name)} />
            <ColorField
              label={`${pass.name} background`}
              color={background}
              onChange={(color) => change({ background: color }, 'view background')}
            />
            <IconButton
              label="Delete the view"
              icon={Trash2}
              disabled={passes.length < 2}
              run={() => edit(removePass(index))}
            />
          </div>
          <div className="arguments two">
            {EDGES.map((edge, i) => (
              <div key={edge} className="argument">
                <small>{edge}</small>
                <NumberField
                  label={`View ${edge}`}
                  value={viewport[i]}
                  onChange={(x) => change({ viewport: viewport.with(i, clamp(x, 0, 1)) }, 'viewport')}
                />
              </div>
            ))}
          </div>
          <MenuRow
            label="Draws"
            text={pass.nodes ? pass.nodes.join(', ') || 'nothing' : 'everything'}
            items={() => drawnItems(project, pass, (nodes) => change({ nodes }))}
          />
        </>
      )}
    </section>
  );
}
