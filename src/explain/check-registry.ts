/** What the registry needs to know about any check. */
interface RegisteredCheck {
  group: string;
  codes: readonly string[];
}

/** Returns the checks of one group, in order of priority. */
export type CheckRegistry<Check extends RegisteredCheck> = <Group extends Check['group']>(
  group: Group,
) => Extract<Check, { group: Group }>[];

/**
 * Orders the checks of some files by the row of each check's first code in `codes`.
 * Checks with the same first code keep the order in which they are written.
 */
export function checkRegistry<Check extends RegisteredCheck>(
  codes: Readonly<Record<string, string>>,
  files: Readonly<Record<string, readonly Check[]>>,
): CheckRegistry<Check> {
  const rowOf = (check: Check): number => Object.keys(codes).indexOf(check.codes[0]);
  const checks = Object.values(files)
    .flat()
    .sort((a, b) => rowOf(a) - rowOf(b));
  return (group) =>
    checks.filter((check): check is Extract<Check, { group: typeof group }> => check.group === group);
}
