import type { ReactNode } from 'react';
import type { BindingOwner } from '../../project/edits';
import { setPass } from '../../project/pass-edits';
import { passesOf, scenePassOf } from '../../project/passes';
import { COMPARISONS } from '../../project/render-state/depth';
import { CULLS, WINDINGS } from '../../project/render-state/faces';
import {
  DEFAULT_STATE,
  overridden,
  STATE_FIELDS,
  type RenderState,
  type StateOverride,
  type WholeState,
} from '../../project/render-state/registry';
import { entry } from '../../project/dictionary';
import { setStateOf } from '../../project/state-edits';
import { SORTS, type Project } from '../../project/types';
import { stateInPass, stateOfNode } from '../../scene/draw-state';
import type { Instance } from '../../scene/instances';
import { programNameFor } from '../../scene/program-use';
import { Choice } from '../controls/Menu';
import { useViewer } from '../state/context';
import { useAppState, useProject } from '../state/hooks';
import { BlendFields } from './BlendFields';
import { Fold, NumbersSetting, SettingRow, SwitchSetting, WordSetting, type Setting } from './StateRows';
import { StencilFields } from './StencilFields';

const DEFAULTS = Object.fromEntries(STATE_FIELDS.map(([name, field]) => [name, field.default])) as WholeState;
const CHANNELS = ['red', 'green', 'blue', 'alpha'] as const;
const TREE_ORDER = 'as in the tree';

function ColorMask(setting: Setting<boolean[]>): ReactNode {
  const { value, set } = setting;
  return (
    <SettingRow {...setting}>
      {CHANNELS.map((channel, i) => (
        <label key={channel} className="channel">
          <input
            type="checkbox"
            aria-label={`Write ${channel}`}
            checked={value[i]}
            onChange={({ target }) => set(value.with(i, target.checked))}
          />
          {channel[0].toUpperCase()}
        </label>
      ))}
    </SettingRow>
  );
}

interface Props {
  owner: BindingOwner;
  own?: StateOverride;
  /** Undefined for a program, which inherits nothing. */
  inherited?: RenderState;
}

function StateFields({ owner, own = {}, inherited }: Props): ReactNode {
  const { store } = useViewer();
  const outputs = Math.max(...passesOf(useProject()).map(({ target }) => target?.outputs ?? 1));
  const whole: WholeState = { ...DEFAULTS, ...overridden(inherited ?? DEFAULT_STATE, own) };
  const field = <Name extends keyof WholeState>(name: Name, label: string): Setting<WholeState[Name]> => {
    // Only a dragged number makes many edits that should be undone as one.
    const set = (value?: WholeState[Name]): void =>
      store.edit(setStateOf(owner, { [name]: value }), name === 'polygonOffset' ? name : undefined);
    const canReset = name in own && (inherited !== undefined || !(name in DEFAULT_STATE));
    return {
      label,
      value: whole[name],
      isInherited: inherited !== undefined && !(name in own),
      set,
      reset: canReset ? (): void => set() : undefined,
    };
  };
  const rarer = (
    <>
      <WordSetting {...field('depthFunc', 'Depth function')} options={COMPARISONS} />
      <SwitchSetting {...field('depthWrite', 'Write depth')} />
      <NumbersSetting {...field('polygonOffset', 'Polygon offset')} names={['factor', 'units']} step={0.5} />
      <ColorMask {...field('colorWrite', 'Write colour')} />
      <StencilFields {...field('stencil', 'Stencil')} own={own.stencil} inherits={inherited !== undefined} />
    </>
  );
  return (
    <>
      <SwitchSetting {...field('wireframe', 'Wireframe')} />
      <SwitchSetting {...field('depthTest', 'Depth test')} />
      <WordSetting {...field('cull', 'Culling')} options={CULLS} />
      <WordSetting {...field('frontFace', 'Front face')} options={WINDINGS} />
      <BlendFields
        {...field('blend', 'Blending')}
        own={own.blend}
        inherited={inherited?.blend}
        outputs={outputs}
      />
      {inherited ? (
        rarer
      ) : (
        <Fold
          title="Depth, masks and stencil"
          isUsed={Object.keys(own).some((name) => !(name in DEFAULT_STATE))}
        >
          {rarer}
        </Fold>
      )}
    </>
  );
}

const stateOfProgram = ({ programs }: Project, name: string): RenderState =>
  entry(programs, name)?.state ?? DEFAULT_STATE;

export function ProgramState(): ReactNode {
  const { programs } = useProject();
  const program = useAppState((state) => state.program);
  return (
    <section aria-label="Program state">
      <h2>How “{program}” draws</h2>
      <StateFields key={program} owner={{ program }} own={programs[program].state} />
    </section>
  );
}

export function NodeState({ instance }: { instance: Instance }): ReactNode {
  const project = useProject();
  const pass = scenePassOf(
    project,
    useAppState((state) => state.pass),
  );
  const { name, state } = instance.node;
  const program = programNameFor(project, pass, instance);
  const inPass = stateInPass(stateOfProgram(project, program), { ...passesOf(project)[pass], quad: false });
  return (
    <section aria-label="Node state">
      <Fold key={name} title="How this node draws" isUsed={state !== undefined}>
        <small>Rows in italics are inherited from its parents, the pass and “{program}”.</small>
        <StateFields owner={{ node: name }} own={state} inherited={stateOfNode(inPass, instance.parent)} />
      </Fold>
    </section>
  );
}

export function PassState({ index }: { index: number }): ReactNode {
  const { store } = useViewer();
  const project = useProject();
  const { state, sort, ...pass } = passesOf(project)[index];
  const program = programNameFor(project, index, undefined);
  return (
    <Fold
      key={index}
      title={pass.quad ? 'How this pass draws' : 'Order, and how this pass draws'}
      isUsed={(state ?? sort) !== undefined}
    >
      {!pass.quad && (
        <Choice
          label="Order"
          value={sort ?? TREE_ORDER}
          options={[TREE_ORDER, ...SORTS] as const}
          onChange={(next) => store.edit(setPass(index, { sort: next === TREE_ORDER ? undefined : next }))}
        />
      )}
      <small>Rows in italics are left to each program. They show the values of “{program}”.</small>
      <StateFields
        owner={{ pass: index }}
        own={state}
        inherited={stateInPass(stateOfProgram(project, program), pass)}
      />
    </Fold>
  );
}
