export interface HandIn {
  /** The student's name: the other text on the link's line, or else the line before it. */
  name: string;
  /** Undefined where a line has an address with no project in it. */
  fragment: string | undefined;
}

const LINK: RegExp = /(?:https?:\/\/[^\s#]{0,500}?)?(?:#|%23)(project=\d+\.(\d+)\.([\w-]*)|preset=[\w-]+)/g;

const LINK_AND_STOP: RegExp = new RegExp(String.raw`${LINK.source}[.!?]*`, 'g');

/** Returns a line without its links as a name: with no separators at its ends, and no brackets that held a link. */
function tidied(text: string): string {
  const name = text.replace(/\(\s*\)/g, ' ').replace(/^[\s,;:|<>)"]+|[\s,;:|<>("–—-]+\.?$/g, '');
  // A bracket stays if it has a partner and the two do not hold the whole name, as in “A (late)”.
  const bare = name.replace(/^\(([^()]*)\)?$|^([^()]*)\)$/, '$1$2');
  return bare === name ? name : tidied(bare);
}

/**
 * Finds the links in text pasted from a mail or a spreadsheet. A link that is broken over several lines is joined
 * again.
 */
export function readHandIns(text: string): HandIn[] {
  const lines = text.split(/\r\n?|\n/);
  const handIns: HandIn[] = [];
  let before = '';
  for (let i = 0; i < lines.length; i++) {
    const line = lines[i];
    const links = [...line.matchAll(LINK)];
    const name = tidied(line.replace(LINK_AND_STOP, ' ').replace(/https?:\/\/\S*/, ' ')) || before;
    if (!links.length && line.includes('://')) handIns.push({ name, fragment: undefined });
    for (const [, start, length = '0', data = ''] of links) {
      let fragment = start;
      const lacking = (): number => Number(length) - data.length - (fragment.length - start.length);
      for (
        let rest = lines.at(i + 1)?.trim();
        lacking() > 0 && rest && /^[\w-]+\W?$/.test(rest) && rest.length >= Math.min(lacking(), 40);
        rest = lines.at(++i + 1)?.trim()
      )
        fragment += rest;
      handIns.push({ name, fragment });
    }
    before = links.length || line.includes('://') ? '' : tidied(line) || before;
  }
  return handIns;
}

/**
 * Quotes a CSV cell. Text that starts like a formula, a number or a date gets an apostrophe, so that a spreadsheet
 * keeps it as text.
 */
function cell(value: string | number): string {
  if (typeof value === 'number') return String(value);
  return `"${(/^\s*[-=+@\d.＝＋－＠]|^[\t\r]/.test(value) ? `'${value}` : value).replaceAll('"', '""')}"`;
}

/** Returns CSV with a byte-order mark, which Excel needs to read it as UTF-8. */
export function csvOf(rows: readonly (readonly (string | number)[])[]): string {
  return `\ufeff${rows.map((row) => `${row.map(cell).join(',')}\r\n`).join('')}`;
}
