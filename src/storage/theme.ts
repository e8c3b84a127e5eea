import type { WebStorage } from './web-storage';

export const THEMES = ['system', 'light', 'dark'] as const;

export type Theme = (typeof THEMES)[number];

const KEY = 'theme';

export const readTheme = (storage: WebStorage): Theme =>
  THEMES.find((theme) => theme === storage.read(KEY)) ?? 'system';

export const writeTheme = (storage: WebStorage, theme: Theme): boolean =>
  storage.write(KEY, theme === 'system' ? null : theme);
