import { CircleHelp } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { COMMANDS } from '../../app/commands';
import { openStored } from '../../app/documents';
import { edit } from '../../app/editing';
import { notify } from '../../app/store';
import { listProjects, type ProjectSummary } from '../../io/library';
import { setTitle } from '../../project/edits';
import { Menu } from '../controls/Menu';
import { useApp } from '../hooks';

const SAVE_LABELS = { untouched: '', saving: 'Saving…', saved: 'Saved', failed: 'Not saved' } as const;

export function TopBar(): ReactNode {
  const { past, present, future } = useApp((state) => state.history);
  const saveStatus = useApp((state) => state.saveStatus);
  const showsNotes = useApp((state) => state.notes !== 'hidden');
  const [saved, setSaved] = useState<ProjectSummary[]>([]);
  const projects = saved.map(({ id, title, savedAt }) => ({
    label: title,
    detail: new Date(savedAt).toLocaleString([], { dateStyle: 'short', timeStyle: 'short' }),
    run: (): unknown => openStored(id),
  }));
  const list = (): void =>
    void listProjects().then(setSaved, () => notify('This browser’s storage cannot be read.'));
  return (
    <header className="top-bar">
      <img src="icon.svg" alt="" width={22} height={22} />
      <h1>Clipspace</h1>
      <button onClick={COMMANDS.gallery.run}>Presets</button>
      <Menu
        className=""
        text="My projects"
        onOpen={list}
        items={[
          COMMANDS.newProject,
          COMMANDS.openFiles,
          COMMANDS.saveFile,
          COMMANDS.makeExercise,
          ...projects,
        ]}
      />
      <input
        className="title"
        aria-label="Title"
        value={present.title}
        onChange={({ target }) => edit(setTitle(target.value), 'title')}
      />
      <small className="name">{SAVE_LABELS[saveStatus]}</small>
      <button className="quiet" disabled={!past.length} onClick={COMMANDS.undo.run}>
        Undo
      </button>
      <button className="quiet" disabled={!future.length} onClick={COMMANDS.redo.run}>
        Redo
      </button>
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
        items={[COMMANDS.tour, COMMANDS.reference]}
      />
      <button className="primary" onClick={() => void COMMANDS.share.run()}>
        Share
      </button>
    </header>
  );
}
