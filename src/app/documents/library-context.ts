import type { Store } from '../state/store';
import type { CardPictures } from './card-pictures';
import type { DocumentContext } from './context';
import type { Documents } from './documents';

/** What the actions on stored projects are handed. */
export interface LibraryContext extends DocumentContext {
  store: Store;
  documents: Documents;
  cardPictures: CardPictures;
}
