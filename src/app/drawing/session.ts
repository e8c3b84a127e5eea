import type { Project } from '../../project/types';
import type { DrawsOf } from '../../scene/evaluate-frame';
import { LastGoodValues } from '../../scene/last-good';
import { store } from '../state/store';
import { Builds } from './builds';
import { Pace } from './pace';
import { Timeline } from './timeline';
import type { TrialHistory } from './vetting';

/** What is remembered about the open document, and forgotten when another opens. */
interface Session {
  document: object;
  builds: Builds;
  lastGood: LastGoodValues;
  history: TrialHistory & { project?: Project };
  /** The last project that was drawn with no error. */
  lastSound?: Project;
  /** Set once a scene has been large enough to need it. */
  tapedDraws?: DrawsOf;
  pace: Pace;
  timeline: Timeline;
}

let session: Session | undefined;

export function currentSession(): Session {
  const { document } = store.getState();
  if (session?.document !== document) {
    const history = { runaways: new Map(), passed: new Map() };
    session = {
      document,
      builds: new Builds(),
      lastGood: new LastGoodValues(),
      history,
      pace: new Pace(),
      timeline: new Timeline(),
    };
  }
  return session;
}
