/** Joins some tables into one. A row whose key has several names serves them all, and a later row replaces an earlier. */
export function rowsByName<Row>(
  tables: readonly (Readonly<Record<string, Row>> | undefined)[],
): ReadonlyMap<string, Row> {
  const rows = tables.flatMap((table) => Object.entries(table ?? {}));
  return new Map(
    rows.flatMap(([names, row]) => names.split(/\s+/).map((name): [string, Row] => [name, row])),
  );
}
