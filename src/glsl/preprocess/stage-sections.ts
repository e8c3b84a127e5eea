import type { Stage } from '../diagnostic';
import type { Token } from '../lexer';

/** Matches a line that starts one stage's part of a file, such as `#shader vertex`. It captures the stage's name. */
export const SECTION_HEADING: RegExp =
  /^[ \t]*#[ \t]*(?:shader|type|stage|pragma[ \t]+(?:shader_)?stage)[ \t(]+(vert|frag|pixel)\w*[ \t)]*(?:\/\/.*)?$/im;

/** Returns the tokens before the first heading, and those under the headings of one stage. */
export function sectionsOf(tokens: readonly Token[], source: string, stage: Stage): Token[] {
  const headings = new Map(
    [...source.matchAll(new RegExp(SECTION_HEADING, 'gim'))].map(({ 0: line, 1: name, index }) => [
      index + line.indexOf('#'),
      { end: index + line.length, isWanted: /v/i.test(name) === (stage === 'vertex') },
    ]),
  );
  let section = { end: 0, isWanted: true };
  return tokens.filter(({ start }) => {
    section = headings.get(start) ?? section;
    return section.isWanted && start >= section.end;
  });
}
