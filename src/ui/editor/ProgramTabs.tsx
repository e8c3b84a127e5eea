import { Ellipsis, Plus } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { COMMANDS } from '../../app/commands';
import { edit } from '../../app/editing';
import { changeProgramName } from '../../app/program-actions';
import { notify, store } from '../../app/store';
import { DIALECT_IDS, DIALECTS } from '../../glsl/dialects';
import { setDialect } from '../../project/edits';
import { removeProgram } from '../../project/program-edits';
import { dialectOf } from '../../project/programs';
import { IconButton } from '../controls/buttons';
import { Menu } from '../controls/Menu';
import { NameField } from '../controls/NameField';
import { useApp, useProject } from '../hooks';

export function ProgramTabs(): ReactNode {
  const { programs } = useProject();
  const name = useApp((state) => state.program);
  const showsCode = useApp((state) => state.codeTarget !== undefined);
  const [isRenaming, setRenaming] = useState(false);
  const dialects = (['auto', ...DIALECT_IDS] as const).map((id) => ({
    label: id === 'auto' ? 'Detect' : DIALECTS[id].label,
    run: (): void => edit(setDialect(name, id)),
  }));
  const remove = (): void =>
    Object.keys(programs).length > 1
      ? edit(removeProgram(name))
      : notify('A project needs one program, so the last cannot be deleted.');
  const more = [
    { label: `Rename “${name}”`, takesFocus: true, run: (): void => setRenaming(true) },
    { label: `Delete “${name}”`, run: remove },
  ];
  return (
    <div className="bar program-bar">
      <div className="program-tabs">
        {Object.keys(programs).map((other) =>
          isRenaming && other === name ? (
            <NameField
              key={other}
              name={name}
              onRename={(to) => changeProgramName(name, to)}
              onDone={() => setRenaming(false)}
            />
          ) : (
            <button
              key={other}
              className="tab"
              aria-current={other === name && !showsCode}
              onClick={() => store.setState({ program: other, codeTarget: undefined })}
              onDoubleClick={() => setRenaming(true)}
            >
              {other}
            </button>
          ),
        )}
        <button
          className="tab"
          aria-current={showsCode}
          onClick={() => !showsCode && COMMANDS.showCode.run()}
        >
          Scene code
        </button>
      </div>
      <IconButton {...COMMANDS.addProgram} icon={Plus} />
      <span className="name" />
      {!showsCode && (
        <Menu className="quiet icon" text="More for the program" icon={<Ellipsis size={15} />} items={more} />
      )}
      {!showsCode && (
        <Menu label="Dialect" text={DIALECTS[dialectOf(programs[name])].label} items={dialects} />
      )}
    </div>
  );
}
