import { OF_TAB, readNote } from '../../storage/local-notes';

// What brings a class back after a reload.

/** The instructor's class, with its secret. It outlasts the tab, so that a crashed browser can go on. */
export const HOSTED_NOTE = 'hosted-class';
/** The relay's address, in the tab that teaches it. */
export const HOSTING_NOTE = `${OF_TAB}hosting`;
export const JOINED_NOTE = `${OF_TAB}joined-class`;

/** The rest is fetched only if there is a class to go back to. */
export async function resumeClass(): Promise<void> {
  if (readNote(HOSTED_NOTE) && !readNote(JOINED_NOTE)) (await import('./hosting')).resumeHosting();
  if (readNote(JOINED_NOTE)) (await import('./joining')).resumeJoined();
}
