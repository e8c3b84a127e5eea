import { useCallback, useState, type ReactNode } from 'react';
import {
  deleteProject,
  downloadProject,
  duplicateProject,
  projectThumbnail,
  renameProject,
} from '../../app/documents/library-actions';
import { DEFAULT_TITLE } from '../../project/defaults';
import type { Listed } from '../../storage/library';
import { CardPicture } from '../controls/CardPicture';
import { MoreMenu } from '../controls/Menu';
import { NameField } from '../controls/NameField';
import { useApp } from '../state/context';
import { useAppState } from '../state/hooks';
import { formatDateTime } from './format-date-time';
import '../controls/tiles.css';
import './ProjectCard.css';

export function ProjectCard({ listed, onOpen }: { listed: Listed; onOpen: () => void }): ReactNode {
  const app = useApp();
  const { id, title, savedAt, remark, isWaiting } = listed;
  const [isRenaming, setRenaming] = useState(false);
  const isCurrent = useAppState((state) => state.document.key === id);
  const draw = useCallback(
    (isWanted: () => boolean) => projectThumbnail(app, { id, savedAt }, isWanted),
    [app, id, savedAt],
  );
  const name = title || DEFAULT_TITLE;
  return (
    <li className="tile" aria-label={name} aria-current={isCurrent}>
      <button className="tile-opener" aria-label={`Open ${name}`} onClick={onOpen}>
        <CardPicture draw={draw} />
      </button>
      {(isWaiting ?? remark) && <span className="tag">{isWaiting ? 'Not saved' : remark}</span>}
      <div className="row tight">
        {isRenaming ? (
          <NameField
            name={title}
            onRename={(to) => to && void renameProject(app, id, to)}
            onDone={() => setRenaming(false)}
          />
        ) : (
          <b className="name" title={name} onClick={onOpen}>
            {name}
          </b>
        )}
        <MoreMenu
          text={`More for ${name}`}
          items={[
            { label: 'Rename', takesFocus: true, run: () => setRenaming(true) },
            { label: 'Duplicate', run: () => duplicateProject(app, id) },
            { label: 'Download', run: () => downloadProject(app, listed) },
            { label: 'Delete', run: () => deleteProject(app, listed) },
          ]}
        />
      </div>
      <small>{formatDateTime(savedAt)}</small>
    </li>
  );
}
