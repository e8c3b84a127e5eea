import { CircleHelp, History } from 'lucide-react';
import type { ReactNode } from 'react';
import { COMMANDS } from '../../app/commands';
import { edit } from '../../app/editing';
import { setTitle } from '../../project/edits';
import { IconButton } from '../controls/buttons';
import { Menu } from '../controls/Menu';
import { useApp } from '../hooks';
import { NotSaved } from './NotSaved';

const SAVE_LABELS = { untouched: '', saving: 'Saving…', saved: 'Saved' } as const;

export function TopBar(): ReactNode {
  const { past, present, future } = useApp((state) => state.history);
  const saveStatus = useApp((state) => state.saveStatus);
  const isInClass = useApp((state) => state.classRole !== undefined);
  const update = useApp((state) => state.update);
  const showsNotes = useApp((state) => state.notes !== 'hidden');
  return (
    <header className="top-bar">
      <img src="icon.svg" alt="" width={22} height={22} />
      <h1>Clipspace</h1>
      <button onClick={COMMANDS.gallery.run}>Presets</button>
      <button onClick={COMMANDS.library.run}>My projects</button>
      <input
        className="title"
        aria-label="Title"
        value={present.title}
        onChange={({ target }) => edit(setTitle(target.value), 'title')}
      />
      <small className="name">{saveStatus === 'failed' ? <NotSaved /> : SAVE_LABELS[saveStatus]}</small>
      {update && (
        <button title="A new version is ready. Your work is kept." onClick={update}>
          Update
        </button>
      )}
      <button className="quiet" disabled={!past.length} onClick={COMMANDS.undo.run}>
        Undo
      </button>
      <button className="quiet" disabled={!future.length} onClick={COMMANDS.redo.run}>
        Redo
      </button>
      <IconButton {...COMMANDS.history} icon={History} />
      <button className="quiet on-wide" aria-pressed={showsNotes} onClick={COMMANDS.notes.run}>
        Notes
      </button>
      <button className="quiet" onClick={COMMANDS.palette.run}>
        Commands
      </button>
      <Menu
        className="quiet icon"
        text="Help"
        icon={<CircleHelp size={16} />}
        items={[COMMANDS.tour, COMMANDS.reference, COMMANDS.join]}
      />
      <button className="quiet on-wide" onClick={COMMANDS.export.run}>
        Export
      </button>
      <button className="on-wide" onClick={COMMANDS.present.run}>
        Present
      </button>
      {!isInClass && (
        <button className="on-wide" onClick={COMMANDS.goLive.run}>
          Go live
        </button>
      )}
      <button className="primary" onClick={COMMANDS.share.run}>
        Share
      </button>
    </header>
  );
}
