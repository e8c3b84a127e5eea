import { features } from 'web-features';

/** The oldest browsers that Clipspace runs in, under their names in the web-features data. docs/browsers.md states them. */
export const OLDEST_BROWSERS = {
  chrome: '111',
  edge: '111',
  firefox: '128',
  safari: '16.4',
  safari_ios: '16.4',
};

/** Vite rewrites newer JavaScript and CSS syntax for these browsers. */
export const BUILD_TARGET = Object.entries(OLDEST_BROWSERS).map(
  ([browser, version]) => browser.replace('safari_', '') + version,
);

/** Returns true if `support`, which has the first version of each browser with a feature, covers the oldest browsers. */
const isInOldest = (support) =>
  Object.entries(OLDEST_BROWSERS).every(
    ([browser, oldest]) =>
      support[browser]?.replace('≤', '').localeCompare(oldest, 'en', { numeric: true }) <= 0,
  );

/** The linters go by the year in which a feature reached every browser. This is the last year that the oldest browsers have whole. */
export const BASELINE_YEAR = 2022;

const isLater = ({ baseline_low_date: date }) => !date || parseInt(date.replace('≤', '')) > BASELINE_YEAR;

const known = Object.entries(features).filter(([, { status }]) => status);

/** The ids of the features from after that year which the oldest browsers have too. */
export const LATER_FEATURES = known
  .filter(([, { status }]) => isLater(status) && isInOldest(status.support))
  .map(([id]) => id);

/** Each single API, CSS property and the like, under a key such as `api.Element.checkVisibility`. */
const parts = known.flatMap(([, { status }]) => Object.entries(status.by_compat_key ?? {}));

/** The keys of the parts from after that year which the oldest browsers have too. */
export const LATER_PARTS = parts
  .filter(([, part]) => isLater(part) && isInOldest(part.support))
  .map(([key]) => key);

/** The keys of the parts that one of the oldest browsers lacks. */
export const MISSING_PARTS = parts.filter(([, { support }]) => !isInOldest(support)).map(([key]) => key);
