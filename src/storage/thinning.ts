import type { VersionSummary } from './database';

const RECENT = 30;
const MOST = 100;
const HOUR = 3_600_000;
const DAY = 24 * HOUR;

/** The automatic versions to let go. The latest 30 stay, then one an hour for a day, then one a day, up to 100 in all. */
export function outdatedVersions(versions: readonly VersionSummary[], now: number): VersionSummary[] {
  const automatic = versions.filter(({ name }) => name === undefined).sort((a, b) => b.at - a.at);
  const periods = new Set<string>();
  return automatic.slice(RECENT).filter(({ at }) => {
    const length = now - at < DAY ? HOUR : DAY;
    const period = `${length} ${Math.floor(at / length)}`;
    if (periods.has(period) || RECENT + periods.size >= MOST) return true;
    periods.add(period);
    return false;
  });
}
