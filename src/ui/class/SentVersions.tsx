import { useCallback, useState, type ReactNode } from 'react';
import { useStore } from 'zustand';
import type { ClassHost } from '../../app/class/host';
import { latestVersions } from '../../app/class/host-state';
import { cardShot } from '../../app/documents/card-pictures';
import { readProject } from '../../app/documents/reading';
import type { Shot } from '../../engine/frame-sequence';
import { exerciseIdOf } from '../../live/identity';
import { entry } from '../../project/dictionary';
import { success } from '../../project/outcome';
import { loadProject } from '../../storage/library';
import { CardPicture } from '../controls/CardPicture';
import { Differences } from '../library/Differences';
import { useApp } from '../state/context';
import { useLoaded, useProject } from '../state/hooks';
import './ClassDialog.css';

const SHOT: Shot = cardShot(480, 300);

function Preview({ id }: { id: string }): ReactNode {
  const { storage, progress, cardPictures } = useApp();
  const mine = useProject();
  const load = useCallback(
    async () => success((await loadProject(storage, id).catch(() => undefined))?.project),
    [storage, id],
  );
  const read = useLoaded(useCallback(async () => readProject(progress, await load()), [progress, load]));
  const draw = useCallback(
    (isWanted: () => boolean) => cardPictures.draw(load, SHOT, isWanted),
    [cardPictures, load],
  );
  if (!read?.ok) return read && <p className="error">This version is no longer in this browser’s storage.</p>;
  return (
    <div className="preview" role="group" aria-label="Preview">
      <CardPicture draw={draw} />
      <Differences
        before={mine}
        after={{ ...read.value.project, title: mine.title }}
        names={['On screen', 'Theirs']}
      />
    </div>
  );
}

export function SentVersions({ host, onShown }: { host: ClassHost; onShown: () => void }): ReactNode {
  const versions = latestVersions(useStore(host.state.store, ({ handIns }) => handIns));
  const exercise = exerciseIdOf(useProject());
  const solvers = useStore(host.state.store, (state) => entry(state.solvers, exercise ?? ''));
  const [previewed, setPreviewed] = useState<string>();
  if (!versions.length) return <p>When students fork and press Send, their versions appear here.</p>;
  return (
    <ul className="plain-list people" aria-label="Sent versions">
      {versions.map((sent) => (
        <li key={sent.student}>
          <div className="row">
            <bdi className="name">{sent.name}</bdi>
            {solvers?.includes(sent.student) && <small className="met">✓ Solved</small>}
            {!sent.isSeen && <small>New</small>}
            <button
              aria-expanded={previewed === sent.id}
              onClick={() => {
                host.inbox.markSeen(sent);
                setPreviewed(previewed === sent.id ? undefined : sent.id);
              }}
            >
              Preview
            </button>
            <button
              onClick={() => {
                onShown();
                void host.inbox.putOnScreen(sent);
              }}
            >
              Put on screen
            </button>
          </div>
          {previewed === sent.id && <Preview id={sent.id} />}
        </li>
      ))}
    </ul>
  );
}
