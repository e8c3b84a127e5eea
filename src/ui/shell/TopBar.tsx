import {
  CircleHelp,
  FolderOpen,
  History,
  LayoutGrid,
  MenuIcon,
  Redo2,
  Undo2,
  type LucideIcon,
} from 'lucide-react';
import type { ReactNode } from 'react';
import { useStore } from 'zustand';
import { OPENING_PRESET } from 'virtual:course';
import type { Command } from '../../app/commands/command';
import { NARROW } from '../../app/state/media-queries';
import { setTitle } from '../../project/edits';
import { THEMES } from '../../storage/theme';
import { IconButton } from '../controls/buttons';
import { IconLabel } from '../controls/IconLabel';
import { Menu } from '../controls/Menu';
import { useApp } from '../state/context';
import { useAppState, useMedia } from '../state/hooks';
import { NotSaved } from './NotSaved';
import './TopBar.css';

const SAVE_LABELS = { untouched: '', saving: 'Saving…', saved: 'Saved' } as const;

/** A button that shows the command's label where there is room, and otherwise an icon. */
function CommandButton({
  command: { label, run },
  icon,
  className = '',
  disabled,
}: {
  command: Command;
  icon: LucideIcon;
  className?: string;
  disabled?: boolean;
}): ReactNode {
  return (
    <button
      className={`command-button ${className}`}
      disabled={disabled}
      aria-label={label}
      onClick={() => void run()}
    >
      <IconLabel icon={icon} size={17} text={label} />
    </button>
  );
}

export function TopBar(): ReactNode {
  const { store, commands, theme } = useApp();
  const chosen = useStore(theme.store, (state) => state.theme);
  const { past, present, future } = useAppState((state) => state.history);
  const saveStatus = useAppState((state) => state.saveStatus);
  const isInClass = useAppState((state) => state.classRole !== undefined);
  const update = useAppState((state) => state.update);
  const showsNotes = useAppState((state) => state.notes !== 'hidden');
  const isCompact = useMedia(NARROW);
  const isNew = saveStatus === 'untouched' && present.preset === OPENING_PRESET;
  const help = [commands.tour, commands.reference, commands.join, commands.reportProblem, commands.licenses];
  const themes = THEMES.map((name) => ({ ...commands[`${name}Theme`], isChecked: name === chosen }));
  const { palette, history, notes, goLive } = commands;
  return (
    <header className="top-bar">
      <img src="icon.svg" alt="" width={22} height={22} />
      <h1 className={isCompact ? 'visually-hidden' : ''}>Clipspace</h1>
      <CommandButton command={commands.gallery} icon={LayoutGrid} />
      <CommandButton command={commands.library} icon={FolderOpen} />
      <input
        className="title"
        aria-label="Title"
        value={present.title}
        onChange={({ target }) => store.edit(setTitle(target.value), 'title')}
      />
      <small className="name">
        {saveStatus === 'failed' ? (
          <NotSaved />
        ) : isNew && !isCompact ? (
          <button className="quiet tour-invitation" onClick={commands.tour.run}>
            New here? Take the tour
          </button>
        ) : (
          SAVE_LABELS[saveStatus]
        )}
      </small>
      {update && (
        <button title="A new version is ready. Your work is kept." onClick={update}>
          Update
        </button>
      )}
      <CommandButton className="quiet" command={commands.undo} icon={Undo2} disabled={!past.length} />
      <CommandButton className="quiet" command={commands.redo} icon={Redo2} disabled={!future.length} />
      {isCompact ? (
        <Menu
          className="quiet icon"
          text="More"
          icon={<MenuIcon size={17} />}
          items={[
            palette,
            history,
            notes,
            commands.export,
            commands.present,
            ...(isInClass ? [] : [goLive]),
            ...themes,
            ...help,
          ]}
        />
      ) : (
        <>
          <IconButton label={history.label} run={history.run} icon={History} />
          <button className="quiet" aria-pressed={showsNotes} onClick={notes.run}>
            Notes
          </button>
          <button className="quiet" title="Alt+K" onClick={palette.run}>
            Commands
          </button>
          <Menu
            className="quiet icon"
            text="Help"
            icon={<CircleHelp size={16} />}
            items={[...help, ...themes]}
          />
          <button className="quiet" onClick={commands.export.run}>
            Export
          </button>
          <button onClick={commands.present.run}>Present</button>
          {!isInClass && <button onClick={goLive.run}>Go live</button>}
        </>
      )}
      <button className="primary" onClick={commands.share.run}>
        Share
      </button>
    </header>
  );
}
