import type { Finding } from '../finding';
import type { CheckOf } from './check';

/** A finding, with the check that made it. */
export interface Reported<Check> {
  finding: Finding;
  check: Check;
}

async function runCheck<Subject, Check extends CheckOf<Subject>>(
  check: Check,
  subject: Subject,
): Promise<Reported<Check>[]> {
  try {
    if (check.when && !check.when(subject)) return [];
    return [(await check.run(subject)) ?? []].flat().map((finding) => ({ finding, check }));
  } catch (error) {
    if (!(error instanceof TypeError || error instanceof RangeError)) throw error;
    // A bug in one check must not hide what the others find.
    console.error(error);
    return [];
  }
}

/** Runs the checks one after another, and returns all that they find. */
export async function runAll<Subject, Check extends CheckOf<Subject>>(
  checks: readonly Check[],
  subject: Subject,
): Promise<Reported<Check>[]> {
  const reported: Reported<Check>[] = [];
  for (const check of checks) reported.push(...(await runCheck(check, subject)));
  return reported;
}

/** Runs the checks on each subject in turn, and stops at the first check that finds something. */
export async function runUntilFound<Subject, Check extends CheckOf<Subject>>(
  checks: readonly Check[],
  subjects: readonly Subject[],
): Promise<Reported<Check>[]> {
  for (const subject of subjects)
    for (const check of checks) {
      const reported = await runCheck(check, subject);
      if (reported.length) return reported;
    }
  return [];
}
