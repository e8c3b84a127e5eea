import { cachedByText } from '../base/text-cache';
import { STAGES, type Stage } from './diagnostic';
import { preprocess, type PreprocessOptions } from './preprocess/preprocessor';
import { SECTION_HEADING } from './preprocess/stage-sections';

// Some hosts keep both stages in one file, and compile it twice, with a macro that names the stage.

/** Every engine has a spelling of its own, such as `VERTEX`, `_VERTEX_`, `TYPE_VERTEX_SHADER` or `COMPILING_VS`. */
const STAGE_MACROS: Readonly<Record<Stage, RegExp>> = {
  vertex: /(^|_)(VERT(EX)?|VSH?|V(?=_?SHADER))_?(SHADER|STAGE|PROGRAM)?_*$/i,
  fragment: /(^|_)(FRAG(MENT)?|PIXEL|[FP]SH?|[FP](?=_?SHADER))_?(SHADER|STAGE|PROGRAM)?_*$/i,
};

/** Options such as `PER_VERTEX` and `USE_VERTEX` name no stage. */
const OPTION: RegExp = /(^|_)(PER|USE|HAS|NO)_/i;

/** Returns the names that a text tests with `#if` and its like, and does not define. */
export function testedMacros(text: string): string[] {
  const tested = (text.match(/^[ \t]*#[ \t]*(el)?if[^\n/]*/gm) ?? []).join().match(/\w+/g);
  const defined = new Set([...text.matchAll(/^[ \t]*#[ \t]*define[ \t]+(\w+)/gm)].map(([, name]) => name));
  return [...new Set(tested)].filter((name) => !defined.has(name));
}

type StageSelectors = Record<Stage, Pick<PreprocessOptions, 'macros' | 'section'>>;

function findSelectors(text: string): StageSelectors | null {
  const tested = testedMacros(text).filter((name) => !OPTION.test(name));
  const [vertex, fragment] = STAGES.map((stage) =>
    Object.fromEntries(tested.filter((name) => STAGE_MACROS[stage].test(name)).map((name) => [name, 1])),
  );
  const candidates: StageSelectors[] = [];
  if (Object.keys({ ...vertex, ...fragment }).length)
    candidates.push({ vertex: { macros: vertex }, fragment: { macros: fragment } });
  if (SECTION_HEADING.test(text))
    candidates.push({ vertex: { section: 'vertex' }, fragment: { section: 'fragment' } });
  return candidates.find((selectors) => selectsProgram(text, selectors)) ?? null;
}

function selectsProgram(text: string, selectors: StageSelectors): boolean {
  const [vertex, fragment] = STAGES.map((stage) =>
    preprocess(text, selectors[stage])
      .tokens.map((token) => token.text)
      .join(' '),
  );
  return (
    [vertex, fragment].every((code) => /\bmain \(/.test(code)) &&
    vertex !== fragment &&
    !/\bgl_Position\b/.test(fragment) &&
    !/\bgl_Frag/.test(vertex) &&
    // A shader that never sets the position is still the vertex stage, if it has a `main` of its own.
    (/\bgl_Position\b/.test(vertex) || text.split(/\bvoid\s+main\b/).length > 2)
  );
}

/** Returns the macros or the headings that select each stage of a text that holds both. Returns null for any other text. */
export const stageSelectorsOf: (text: string) => StageSelectors | null = cachedByText(
  100_000,
  findSelectors,
  8,
);

export const hasBothStages = (text: string | undefined): boolean => stageSelectorsOf(text ?? '') !== null;
