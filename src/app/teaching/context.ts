import type { LibraryContext } from '../documents/library-context';
import type { Presenter } from './presenter';

/** What the actions on presets and checkpoints are handed. */
export interface TeachingContext extends LibraryContext {
  presenter: Presenter;
}
