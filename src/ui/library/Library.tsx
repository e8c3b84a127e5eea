import { useCallback, useMemo, useState, type ReactNode } from 'react';
import type { App } from '../../app/assembly/app';
import { backUpLibrary, undeleteProject, usingStorage } from '../../app/documents/library-actions';
import { EVICTION_WARNING, requestPersistence } from '../../app/documents/persistence';
import { DAYS_IN_BIN, emptyBin } from '../../storage/bin';
import { isOwn, listProjects, type Listed } from '../../storage/library';
import { searchProjects } from '../../storage/search';
import { Modal, type DialogProps } from '../controls/Modal';
import { SearchField } from '../controls/SearchField';
import { useApp } from '../state/context';
import { useAppState, useLoaded } from '../state/hooks';
import { formatDateTime } from './format-date-time';
import { ProjectCard } from './ProjectCard';
import '../controls/tiles.css';
import './Library.css';

/** How many cards are shown at first, and how many each "Show more" adds. */
const CARDS_PER_PAGE = 120;

function Bin({ deleted }: { deleted: readonly Listed[] }): ReactNode {
  const app = useApp();
  const [isAsking, setAsking] = useState(false);
  if (!deleted.length) return null;
  return (
    <details className="bin">
      <summary>
        Deleted in the last {DAYS_IN_BIN} days: {deleted.length}
      </summary>
      {deleted.map(({ id, title }) => (
        <div key={id} className="row">
          <span className="name">{title}</span>
          <button aria-label={`Bring back ${title}`} onClick={() => void undeleteProject(app, id)}>
            Bring back
          </button>
        </div>
      ))}
      <button
        onBlur={() => setAsking(false)}
        onClick={() =>
          isAsking ? void usingStorage(app, () => emptyBin(app.storage, 'all')) : setAsking(true)
        }
      >
        {isAsking ? 'This cannot be undone. Press again' : 'Delete these for good'}
      </button>
    </details>
  );
}

function EvictionNote(): ReactNode {
  if (useLoaded(requestPersistence) !== false) return null;
  return (
    <p>
      <small>
        {EVICTION_WARNING} Keep a backup, or install Clipspace as an app: choose Install, Add to Dock or Add
        to Home Screen in the browser’s menu. Safari’s apps start empty, so restore a backup there.
      </small>
    </p>
  );
}

const listAfterSaves = ({ documents, storage }: App): ReturnType<typeof listProjects> =>
  documents.savesSettled().then(() => listProjects(storage));

export default function Library({ onClose }: DialogProps): ReactNode {
  const app = useApp();
  const { storage, commands, documents } = app;
  const [query, setQuery] = useState('');
  const [shown, setShown] = useState(CARDS_PER_PAGE);
  const load = useCallback(() => listAfterSaves(app), [app]);
  const revision = useAppState((state) => state.libraryRevision);
  const { projects, fault } = useLoaded(load, revision) ?? {};
  const kept = useMemo(() => projects?.filter(isOwn) ?? [], [projects]);
  const matches = useLoaded(
    useCallback(
      () => searchProjects(storage, kept, query.toLowerCase().split(/\s+/)),
      [storage, kept, query],
    ),
  );
  const sent = projects?.filter((listed) => !isOwn(listed) && !listed.deletedAt) ?? [];
  const found = kept.filter(({ id }) => !query || matches?.has(id));
  const leave = (run: () => unknown) => (): void => {
    onClose();
    void run();
  };
  return (
    <Modal
      title="My projects"
      className="tall extra-wide"
      onClose={onClose}
      actions={
        <>
          <button className="primary" onClick={leave(commands.newProject.run)}>
            New project
          </button>
          <button onClick={leave(commands.openFiles.run)}>Open files…</button>
          <button onClick={leave(commands.openFolder.run)}>Open a folder…</button>
          <button disabled={!kept.length} onClick={() => void backUpLibrary(app)}>
            Back up all
          </button>
          <button onClick={commands.openFiles.run}>Restore a backup…</button>
          <span className="name" />
        </>
      }
    >
      <SearchField
        label="Search my projects"
        placeholder="Search titles, code and notes"
        query={query}
        onChange={setQuery}
        onEnter={() => found.length > 0 && leave(() => documents.openStored(found[0].id))()}
      />
      <div className="scroll">
        {fault && <p className="error">Stored projects cannot be listed: {fault}.</p>}
        {projects && !found.length && (
          <p>
            {kept.length
              ? 'No project matches. Try another word.'
              : 'Edit a preset or start a new project, and it is kept here, in this browser.'}
          </p>
        )}
        <ul className="plain-list tiles" aria-label="Projects">
          {found.slice(0, shown).map((listed) => (
            <ProjectCard
              key={listed.id}
              listed={listed}
              onOpen={leave(() => documents.openStored(listed.id))}
            />
          ))}
        </ul>
        {found.length > shown && <button onClick={() => setShown(shown + CARDS_PER_PAGE)}>Show more</button>}
        {sent.length > 0 && (
          <details className="bin">
            <summary>
              Sent by students in the last {DAYS_IN_BIN} days: {sent.length}
            </summary>
            {sent.map(({ id, title, savedAt }) => (
              <div key={id} className="row">
                <span className="name">
                  {title} <small>{formatDateTime(savedAt)}</small>
                </span>
                <button aria-label={`Open ${title}`} onClick={leave(() => documents.openStored(id))}>
                  Open
                </button>
              </div>
            ))}
          </details>
        )}
        <Bin deleted={projects?.filter(({ deletedAt }) => deletedAt) ?? []} />
        {kept.length > 0 && <EvictionNote />}
      </div>
    </Modal>
  );
}
