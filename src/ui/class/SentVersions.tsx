import { useCallback, useState, type ReactNode } from 'react';
import { useStore } from 'zustand';
import { hostStore } from '../../app/class/host-store';
import { latestVersions, markSeen, putOnScreen } from '../../app/class/inbox';
import { readProject } from '../../app/documents/reading';
import type { Shot } from '../../app/drawing/shots';
import { cardPicture, cardShot } from '../../app/drawing/studio';
import { exerciseIdOf } from '../../live/identity';
import { entry } from '../../project/dictionary';
import { success } from '../../project/outcome';
import { loadProject } from '../../storage/library';
import { CardPicture } from '../controls/CardPicture';
import { useLoaded, useProject } from '../hooks';
import { Differences } from '../library/Differences';

const SHOT: Shot = cardShot(480, 300);

function Preview({ id }: { id: string }): ReactNode {
  const mine = useProject();
  const load = useCallback(
    async () => success((await loadProject(id).catch(() => undefined))?.project),
    [id],
  );
  const read = useLoaded(useCallback(async () => readProject(await load()), [load]));
  const draw = useCallback((isWanted: () => boolean) => cardPicture(load, SHOT, isWanted), [load]);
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

export function SentVersions({ onShown }: { onShown: () => void }): ReactNode {
  const versions = latestVersions(useStore(hostStore, ({ handIns }) => handIns));
  const exercise = exerciseIdOf(useProject());
  const solvers = useStore(hostStore, (state) => entry(state.solvers, exercise ?? ''));
  const [previewed, setPreviewed] = useState<string>();
  if (!versions.length) return <p>When students fork and press Send, their versions appear here.</p>;
  return (
    <ul className="people" aria-label="Sent versions">
      {versions.map((sent) => (
        <li key={sent.student}>
          <div className="row">
            <bdi className="name">{sent.name}</bdi>
            {solvers?.includes(sent.student) && <small className="met">✓ Solved</small>}
            {!sent.isSeen && <small>New</small>}
            <button
              aria-expanded={previewed === sent.id}
              onClick={() => {
                markSeen(sent);
                setPreviewed(previewed === sent.id ? undefined : sent.id);
              }}
            >
              Preview
            </button>
            <button
              onClick={() => {
                onShown();
                void putOnScreen(sent);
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
