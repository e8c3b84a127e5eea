import type { Finding } from '../finding';
import type { ProgramContext } from './check';
import { asSentence } from './log';
import { compilerChecks } from './registry';
import { findingInBothStages } from './stage-mismatch';

/** Returns the causes of a failed link. When no check knows one, the finding repeats the linker's words. */
export function linkFindings(context: ProgramContext, rawLog: string): Finding[] {
  const { shaders } = context;
  const log = asSentence(rawLog);
  const found = compilerChecks('link-error').flatMap(({ run }) => run(context));
  if (found.length) return found.map((finding) => ({ ...finding, log }));
  const message = `The two shaders do not fit together. ${log}`.trim();
  const name = /['`"](\w+)/.exec(log)?.[1] ?? /\b(?:varying|input|uniform) (\w+) /i.exec(log)?.[1];
  const symbols = [shaders.vertex, shaders.fragment].map(({ globals }) =>
    globals.find((global) => global.name === name),
  );
  return [
    symbols[1]
      ? findingInBothStages(shaders, 'link', message, symbols)
      : { severity: 'error', code: 'link', message, fixes: [] },
  ];
}
