/** Returns `wanted` if it is free, and otherwise `wanted` with the next free number. */
export function freeName(wanted: string, isTaken: (name: string) => boolean, gap: string = ' '): string {
  if (!isTaken(wanted)) return wanted;
  const [, stem = `${wanted}${gap}`, digits = '1'] = /^(.*\D)(\d{1,9})$/.exec(wanted) ?? [];
  let count = Number(digits) + 1;
  while (isTaken(`${stem}${count}`)) count++;
  return `${stem}${count}`;
}

/**
 * Returns a function that makes names which differ from those taken and from each other. Its time for one name does not
 * grow with their number.
 */
export function namer(taken: ReadonlySet<string>, gap?: string): (wanted: string) => string {
  const given = new Set<string>();
  const latest = new Map<string, string>();
  return (wanted) => {
    const name = freeName(latest.get(wanted) ?? wanted, (other) => taken.has(other) || given.has(other), gap);
    given.add(name);
    latest.set(wanted, name);
    return name;
  };
}

/** Returns the reason why a name cannot be used, or undefined if it can. */
export function nameFault(
  kind: 'node' | 'program' | 'pass' | 'file',
  name: string,
  taken: Iterable<string>,
): string | undefined {
  if (!name.trim()) return `A ${kind} needs a name.`;
  if (name === '__proto__') return `“${name}” cannot be used as a name.`;
  if (kind === 'node' && /["'/\\]/.test(name))
    return 'A node’s name cannot hold a quote or a slash, because expressions write it as in world("Arm2/Hand").';
  return [...taken].includes(name) ? `There is already a ${kind} named “${name}”.` : undefined;
}
