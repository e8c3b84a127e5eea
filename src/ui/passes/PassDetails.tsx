import { ArrowDown, ArrowUp, Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { changePassName, deletePass, showPass } from '../../app/actions/pass-actions';
import { clamp } from '../../math/scalar';
import { movePass, setPass } from '../../project/pass-edits';
import { passesOf } from '../../project/passes';
import { defaultProgramName } from '../../project/programs';
import type { Pass, Project } from '../../project/types';
import { WHOLE_CANVAS } from '../../scene/views';
import { CheckRow, IconButton, SegmentedRow } from '../controls/buttons';
import { ColorField } from '../controls/ColorField';
import { MenuRow, type MenuItem } from '../controls/Menu';
import { NameField } from '../controls/NameField';
import { nodeItems } from '../controls/node-items';
import { NumberGrid } from '../controls/NumberGrid';
import { OverrideRow } from '../controls/OverrideRow';
import { PassState } from '../scene/StateFields';
import { useViewer } from '../state/context';
import { useProject } from '../state/hooks';
import { ChainFields } from './ChainFields';
import { TargetFields } from './TargetFields';

/** Returns a checkbox item for each top-level node, and for any other node that the pass already lists. */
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

const DESTINATIONS = { screen: 'Screen', texture: 'Texture' } as const;
const SUBJECTS = { nodes: 'Nodes', quad: 'A quad' } as const;

type Change = (changes: Partial<Pass>, field?: string) => void;

export function PassDetails({ index }: { index: number }): ReactNode {
  const { store } = useViewer();
  const project = useProject();
  const passes = passesOf(project);
  const pass = passes[index];
  const {
    name,
    target,
    quad,
    program,
    camera,
    viewport = WHOLE_CANVAS,
    background = project.background,
  } = pass;
  const change: Change = (changes, field) => store.edit(setPass(index, changes), field);
  const move = (to: number): void => store.edit(movePass(index, to), undefined, { pass: to });
  const drawWith = (next: string | undefined): void => {
    change({ program: next });
    showPass(store, index);
  };
  const own = quad ? `(${defaultProgramName(project.programs)})` : 'each node’s own';
  return (
    <section aria-label={`Pass ${name}`}>
      <div className="row tight heading">
        <NameField name={name} onRename={(to) => changePassName(store, index, to)} />
        <ColorField
          label={`${name} background`}
          color={background}
          onChange={(color) => change({ background: color }, 'view background')}
        />
        <IconButton
          label="Draw it earlier"
          icon={ArrowUp}
          disabled={index === 0}
          run={() => move(index - 1)}
        />
        <IconButton
          label="Draw it later"
          icon={ArrowDown}
          disabled={index === passes.length - 1}
          run={() => move(index + 1)}
        />
        <IconButton
          label="Delete the pass"
          icon={Trash2}
          disabled={passes.length < 2}
          run={() => deletePass(store, index)}
        />
      </div>
      <SegmentedRow
        label="Draws"
        value={quad ? 'quad' : 'nodes'}
        options={SUBJECTS}
        onChange={(next) => change({ quad: next === 'quad' || undefined })}
      />
      {!quad && (
        <MenuRow
          label="Nodes"
          text={pass.nodes ? pass.nodes.join(', ') || 'nothing' : 'everything'}
          items={() => drawnItems(project, pass, (nodes) => change({ nodes }))}
        />
      )}
      <MenuRow
        label="Program"
        text={program ?? own}
        items={[undefined, ...Object.keys(project.programs)].map((next) => ({
          label: next ?? own,
          run: () => drawWith(next),
        }))}
      />
      <CheckRow
        label="A camera of its own"
        hint="Edit it in the Camera tab."
        checked={camera !== undefined}
        onChange={(isOn) => change({ camera: isOn ? structuredClone(project.camera) : undefined })}
      />
      <SegmentedRow
        label="Into"
        value={target ? 'texture' : 'screen'}
        options={DESTINATIONS}
        onChange={(next) => change({ target: next === 'texture' ? (target ?? {}) : undefined })}
      />
      {target ? (
        <TargetFields
          target={target}
          background={background}
          onChange={(next, field) => change({ target: next }, field)}
        />
      ) : (
        <NumberGrid
          label="View"
          names={['left', 'bottom', 'width', 'height']}
          values={viewport}
          onChange={(i, x) => change({ viewport: viewport.with(i, clamp(x, 0, 1)) }, 'viewport')}
        />
      )}
      <PassState index={index} />
      <ChainFields index={index} />
      {Object.keys(pass.uniforms ?? {}).map((uniform) => (
        <OverrideRow key={uniform} owner={{ pass: index }} uniform={uniform} />
      ))}
    </section>
  );
}
