import type { DocumentContext } from '../documents/context';
import type { Documents } from '../documents/documents';
import type { FrameLoop } from '../drawing/frame-loop';
import type { Carets } from '../state/caret';
import type { Store } from '../state/store';
import type { ExerciseProgress } from '../teaching/exercise-progress';

/** What both sides of a live class are handed. */
export interface ClassContext extends DocumentContext {
  store: Store;
  documents: Documents;
  carets: Carets;
  frameLoop: FrameLoop;
  exercise: ExerciseProgress;
}
