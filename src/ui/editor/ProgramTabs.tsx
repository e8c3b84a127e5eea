import { Braces, Cpu, Plus, Tag } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { useStore } from 'zustand';
import { changeProgramName } from '../../app/actions/program-actions';
import { SHADERS } from '../../app/state/view-state';
import { changeFileName } from '../../app/transfer/file-actions';
import { DIALECT_IDS, DIALECTS } from '../../glsl/dialects/index';
import { removeProgram, setDialect, setInclude } from '../../project/program-edits';
import { dialectOf } from '../../project/programs';
import { IconButton } from '../controls/buttons';
import { IconLabel } from '../controls/IconLabel';
import { Menu, MoreMenu, type MenuItem } from '../controls/Menu';
import { NameField } from '../controls/NameField';
import { useApp } from '../state/context';
import { useAppState, useProject } from '../state/hooks';
import './ProgramTabs.css';

/** The tab of a program or of an included file. */
interface Tab {
  name: string;
  isOpen: boolean;
  open(): void;
  rename(to: string): void;
  remove(): void;
}

export function ProgramTabs(): ReactNode {
  const { store, commands, inlays } = useApp();
  const { programs, includes = {}, exercise } = useProject();
  const showsInlays = useStore(inlays.store, ({ isOn }) => isOn);
  const shown = useAppState((state) => state.program);
  const view = useAppState((state) => state.codeView);
  const [isRenaming, setRenaming] = useState(false);
  const program = programs[shown];
  const tabs: Tab[] = [
    ...Object.keys(programs).map((name) => ({
      name,
      isOpen: view.kind === 'shaders' && name === shown,
      open: (): void => store.showProgram(name, SHADERS),
      rename: (to: string): void => changeProgramName(store, name, to),
      remove: (): void =>
        Object.keys(programs).length > 1
          ? store.edit(removeProgram(name))
          : store.notify('A project needs one program, so the last cannot be deleted.'),
    })),
    ...Object.keys(includes).map((name) => ({
      name,
      isOpen: view.kind === 'file' && name === view.name,
      open: (): void => store.showCode({ kind: 'file', name }),
      rename: (to: string): void => changeFileName(store, name, to),
      remove: (): void => store.edit(setInclude(name, undefined)),
    })),
  ];
  const open = tabs.find(({ isOpen }) => isOpen);
  const more: MenuItem[] = open
    ? [
        { label: `Rename “${open.name}”`, takesFocus: true, run: () => setRenaming(true) },
        { label: `Delete “${open.name}”`, run: () => open.remove() },
      ]
    : [];
  const dialects = (['auto', ...DIALECT_IDS] as const).map((id) => ({
    label: id === 'auto' ? `Detect (${DIALECTS[program.auto.dialect].label})` : DIALECTS[id].label,
    isChecked: id === program.dialect,
    run: (): void => store.edit(setDialect(shown, id)),
  }));
  return (
    <div className="bar program-bar">
      <div className="program-tabs">
        {tabs.map((tab, i) =>
          isRenaming && tab.isOpen ? (
            <NameField
              key={i}
              name={tab.name}
              onRename={(to) => tab.rename(to)}
              onDone={() => setRenaming(false)}
            />
          ) : (
            <button
              key={i}
              className="tab"
              aria-current={tab.isOpen}
              onClick={() => tab.open()}
              onDoubleClick={() => setRenaming(true)}
            >
              {tab.name}
            </button>
          ),
        )}
        <button
          className="tab"
          aria-current={view.kind === 'translated'}
          title={commands.showTranslated.label}
          onClick={commands.showTranslated.run}
          aria-label="As run"
        >
          <IconLabel icon={Cpu} text="As run" />
        </button>
        <button
          className="tab"
          aria-current={view.kind === 'scene'}
          onClick={() => view.kind !== 'scene' && commands.showCode.run()}
          aria-label="Scene code"
          title={commands.showCode.label}
        >
          <IconLabel icon={Braces} text="Scene code" />
        </button>
      </div>
      <Menu
        className="quiet icon"
        text="Add a program or a file"
        icon={<Plus size={15} />}
        items={[
          commands.addProgram,
          commands.addInclude,
          ...(DIALECTS[dialectOf(program)].hasBufferTabs
            ? [commands.addBuffer, commands.addCubeTab, commands.addCommon]
            : []),
        ]}
      />
      {open && <MoreMenu text={`More for the ${view.kind === 'file' ? 'file' : 'program'}`} items={more} />}
      <span className="name" />
      {!exercise?.withhold && (
        <IconButton
          label={commands.inlays.label}
          icon={Tag}
          run={commands.inlays.run}
          isPressed={showsInlays}
        />
      )}
      <Menu label="Dialect" text={DIALECTS[dialectOf(program)].label} items={dialects} />
    </div>
  );
}
