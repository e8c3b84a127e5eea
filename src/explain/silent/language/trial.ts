import type { Stage } from '../../../glsl/diagnostic';
import { restoreNames } from '../../../glsl/translate/names';
import { translate } from '../../../glsl/translate/translate';
import type { ProgramCode } from '../../../scene/runnable';
import type { PassInspector } from '../../pass-inspector';
import type { ProgramSubject } from '../check';
import { differsVisibly } from '../evidence';

// Tells whether a value that GLSL leaves undefined reaches the picture, by drawing with another value in its place. The
// change is made in the translated code, so it also reaches into macros.

/** A value that an undefined one is unlikely to have here, and that shows in a colour. */
export const STRAY_VALUE = '0.6180';

/** A change to one token of the translated code. */
export interface Substitution {
  stage: Stage;
  token: number;
  change: (text: string) => string;
  /** Functions that the changed code calls. */
  helpers?: string;
}

function substitutedCode(
  { inspector, draw }: ProgramSubject,
  substitutions: readonly Substitution[],
): ProgramCode {
  const { shaders, loopLimit, literals, code } = inspector.runnable(draw);
  const translations = translate(shaders, loopLimit, { literals });
  const textFor = (stage: Stage): string => {
    const own = substitutions.filter((substitution) => substitution.stage === stage);
    const { lines } = translations[stage];
    const texts = lines.map(({ text }) => text);
    for (const { token, change } of own) {
      const source = shaders[stage].tokens[token];
      lines.forEach(({ text, origin }, i) => {
        if (origin === source && restoreNames(text) === source.text) texts[i] = change(texts[i]);
      });
    }
    const firstCode = texts.findIndex((text) => !text.startsWith('#'));
    texts.splice(firstCode, 0, ...new Set(own.flatMap(({ helpers }) => helpers ?? [])));
    return texts.join('\n');
  };
  return { ...code, vertex: textFor('vertex'), fragment: textFor('fragment') };
}

/** Returns a function that gives the pass, at any time, as it is drawn with the substitutions. */
export function trialWith(
  subject: ProgramSubject,
  substitutions: readonly Substitution[],
): (inspector: PassInspector) => PassInspector {
  const code = substitutedCode(subject, substitutions);
  return (inspector) => inspector.withCode(subject.draw.program ?? '', code);
}

/** Returns the first suspect whose substitution changes the picture. With none, that takes one compile. */
export async function firstThatShows<Suspect extends { substitution: Substitution }>(
  subject: ProgramSubject,
  suspects: readonly Suspect[],
): Promise<Suspect | undefined> {
  const { inspector } = subject;
  const shows = (count: number): Promise<boolean> => {
    const substitutions = suspects.slice(0, count).map(({ substitution }) => substitution);
    return differsVisibly(inspector, trialWith(subject, substitutions)(inspector));
  };
  if (!suspects.length || !(await shows(suspects.length))) return undefined;
  let [tooFew, enough] = [0, suspects.length];
  while (enough - tooFew > 1) {
    const count = Math.floor((tooFew + enough) / 2);
    if (await shows(count)) enough = count;
    else tooFew = count;
  }
  return suspects[enough - 1];
}
