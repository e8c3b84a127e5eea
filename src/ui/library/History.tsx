import { Flag } from 'lucide-react';
import { useCallback, useState, type ReactNode, type SyntheticEvent } from 'react';
import type { App } from '../../app/assembly/app';
import {
  addCheckpoint,
  readVersion,
  replaceCheckpoint,
  restoreVersion,
  versionsOfOpenProject,
} from '../../app/documents/checkpoints';
import { usingStorage } from '../../app/documents/library-actions';
import { storageFault, type VersionSummary } from '../../storage/database';
import { nameVersion, swapVersions } from '../../storage/versions';
import { MoreMenu, type MenuItem } from '../controls/Menu';
import { Modal, type DialogProps } from '../controls/Modal';
import { NameField } from '../controls/NameField';
import { useApp } from '../state/context';
import { useAppState, useLoaded, useProject } from '../state/hooks';
import { Differences } from './Differences';
import { formatDateTime } from './format-date-time';
import './History.css';

const newestFirst = (app: App): Promise<VersionSummary[] | string> =>
  versionsOfOpenProject(app).then((versions) => versions.reverse(), storageFault);

function VersionRow({
  version,
  isChosen,
  onChoose,
  checkpoints,
}: {
  version: VersionSummary;
  isChosen: boolean;
  onChoose: () => void;
  /** All the checkpoints, newest first. */
  checkpoints: readonly VersionSummary[];
}): ReactNode {
  const app = useApp();
  const [isNaming, setNaming] = useState(false);
  const { name, at } = version;
  const rename = (to: string | undefined): void =>
    void usingStorage(app, () => nameVersion(app.storage, version, to));
  const moving = (label: string, by: number): MenuItem[] => {
    const other = checkpoints[checkpoints.indexOf(version) + by] as VersionSummary | undefined;
    return other
      ? [{ label, run: () => usingStorage(app, () => swapVersions(app.storage, version, other)) }]
      : [];
  };
  const ofCheckpoint: MenuItem[] = [
    { label: 'Replace with the project as it is now', run: () => replaceCheckpoint(app, version) },
    ...moving('Make it a later step', -1),
    ...moving('Make it an earlier step', 1),
    { label: 'Remove the checkpoint', run: () => rename(undefined) },
  ];
  return (
    <li className="row tight">
      {isNaming ? (
        <NameField
          name={name ?? ''}
          onRename={(to) => rename(to || undefined)}
          onDone={() => setNaming(false)}
        />
      ) : (
        <button className="list-button name" aria-pressed={isChosen} onClick={onChoose}>
          {name !== undefined && <Flag size={14} />}
          <span className="name">
            {name ?? 'Automatic'}
            <small>{formatDateTime(at)}</small>
          </span>
        </button>
      )}
      <MoreMenu
        text={`More for ${name ?? formatDateTime(at)}`}
        items={[
          {
            label: name === undefined ? 'Make it a checkpoint' : 'Rename',
            takesFocus: true,
            run: () => setNaming(true),
          },
          ...(name === undefined ? [] : ofCheckpoint),
        ]}
      />
    </li>
  );
}

export default function History({ onClose }: DialogProps): ReactNode {
  const app = useApp();
  const current = useProject();
  const [name, setName] = useState('');
  const [chosenId, choose] = useState<string>();
  const loaded = useLoaded(
    useCallback(() => newestFirst(app), [app]),
    useAppState((state) => state.libraryRevision),
  );
  const versions = Array.isArray(loaded) ? loaded : [];
  const chosen = versions.find(({ id }) => id === chosenId) ?? versions.at(0);
  const id = chosen?.id;
  const read = useLoaded(
    useCallback(
      async () => (id === undefined ? undefined : { id, project: await readVersion(app, id) }),
      [app, id],
    ),
  );
  const old = read?.id === id ? read?.project : undefined;
  const add = (event: SyntheticEvent): void => {
    event.preventDefault();
    void addCheckpoint(app, name);
    setName('');
    choose(undefined);
  };
  const restore = (): void => {
    if (!old?.ok) return;
    restoreVersion(app, old.value);
    onClose();
    app.store.confirmDone('That version is back. Undo, or the history, returns to what you had.');
  };
  return (
    <Modal
      title="History"
      className="tall extra-wide"
      onClose={onClose}
      actions={
        <button className="primary" disabled={!old?.ok} onClick={restore}>
          Restore this version
        </button>
      }
    >
      <form className="row" onSubmit={add}>
        <input
          aria-label="Name of a new checkpoint"
          placeholder="Name the project as it is now"
          value={name}
          onChange={({ target }) => setName(target.value)}
        />
        <button>Add a checkpoint</button>
      </form>
      {typeof loaded === 'string' && <p className="error">The history cannot be read: {loaded}.</p>}
      {loaded?.length === 0 && (
        <p>Earlier versions appear here as you edit. Add a checkpoint to keep one for good.</p>
      )}
      <div className="fill beside">
        <ul className="plain-list scroll" aria-label="Versions">
          {versions.map((version) => (
            <VersionRow
              key={version.id}
              version={version}
              checkpoints={versions.filter((other) => other.name !== undefined)}
              isChosen={version === chosen}
              onChoose={() => choose(version.id)}
            />
          ))}
        </ul>
        {old?.ok && <Differences before={old.value} after={current} names={['This version', 'Now']} />}
        {old?.ok === false && <p className="error">{old.message}</p>}
      </div>
    </Modal>
  );
}
