import { PER_TAB } from '../../storage/web-storage';

// The keys of what brings a class back after a reload.

/** The instructor's class, with its secret. It outlasts the tab, so that a crashed browser can go on. */
export const HOSTED_KEY = 'hosted-class';

/** The relay's address, in the tab that teaches the class. */
export const HOSTING_KEY = `${PER_TAB}hosting`;

export const JOINED_KEY = `${PER_TAB}joined-class`;
