import type { Analysis } from '../../../glsl/analysis';
import type { UserSymbol } from '../../../glsl/check/symbols';
import { isSupplied } from '../../../glsl/sources';
import { writesColor } from '../../../glsl/translate/color';
import { reachableUses } from '../../../glsl/usage';
import { pairVaryings, varyingsOf } from '../../../glsl/varyings';
import { writtenTokens } from '../../../glsl/writes';
import { asWarning, shaderFinding, type Finding } from '../../finding';
import type { ProgramSubject, SilentCheck } from '../check';
import { colorVariable } from '../color-output';
import { drawFinding, lastWrite } from '../draw-finding';
import { partlyUnwrittenColor } from '../language/partial-color';

/** Returns true when code that `main` reaches assigns to a variable, or to the given member of it. */
function isWritten(shader: Analysis, variable: UserSymbol | string | undefined, member?: string): boolean {
  const { tokens } = shader;
  return reachableUses(shader).some(
    ({ token, symbol }) =>
      (symbol ?? tokens[token].text) === variable &&
      writtenTokens(shader).has(token) &&
      (member === undefined || tokens[token + 2]?.text === member),
  );
}

/** Returns advice if a local variable has the same name, which is the usual reason why an assignment has no effect. */
function shadowingAdvice({ references }: Analysis, name: string): string {
  const isHidden = references.some(
    ({ symbol }) => symbol?.kind === 'variable' && symbol.name === name && symbol.storage === 'local',
  );
  return isHidden
    ? ` A local variable is also named “${name}”, and hides it: leave out the type where you assign it.`
    : '';
}

async function unwrittenPosition({
  inspector,
  timeSampler,
  draw,
}: ProgramSubject): Promise<Finding | undefined> {
  const { vertex } = inspector.runnable(draw).shaders;
  const isInCode = isWritten(vertex, 'gl_Position');
  if (
    isInCode &&
    !(await timeSampler.alwaysForDraw(
      draw,
      async (sample, own) => (await sample.clipPositions(own)).isUnwritten,
    ))
  )
    return undefined;
  const message = isInCode
    ? 'The code that sets gl_Position does not run for any vertex, so they have no place on the screen.'
    : `The vertex shader never sets gl_Position, so the vertices have no place on the screen. End main with “gl_Position = …;”.${shadowingAdvice(vertex, 'gl_Position')}`;
  return drawFinding(draw, 'position-unwritten', message, [], vertex, lastWrite(vertex, 'gl_Position'));
}

async function unwrittenColor(subject: ProgramSubject): Promise<Finding | undefined> {
  const { inspector, timeSampler, draw } = subject;
  const { fragment } = inspector.runnable(draw).shaders;
  const variable = colorVariable(fragment);
  const name = variable?.name ?? (fragment.isStrict ? 'an output' : 'gl_FragColor');
  const found = (message: string): Finding =>
    drawFinding(draw, 'color-unwritten', message, [], fragment, lastWrite(fragment, name));
  if (!variable || !isWritten(fragment, variable))
    return found(
      `The fragment shader never sets ${name}, so its pixels have no colour.${shadowingAdvice(fragment, name)}`,
    );
  if (!writesColor(fragment))
    return found(`“${name}” holds integers, and the screen takes only floats. Make it a vec4.`);
  const isNeverRun = await timeSampler.always(async (sample) => {
    const counts = [...(await sample.fragmentCounts())].flatMap(([{ program }, own]) =>
      program === draw.program ? own : [],
    );
    return counts.some(({ all }) => all) && counts.every(({ all, unwritten }) => all === unwritten);
  });
  if (isNeverRun)
    return found(`The code that sets the red, green and blue of ${name} does not run for any pixel.`);
  return variable.kind === 'variable' ? partlyUnwrittenColor(subject, fragment, variable) : undefined;
}

function unwrittenVaryings({ inspector, draw }: ProgramSubject): Finding[] {
  const { vertex, fragment } = inspector.runnable(draw).shaders;
  return [...pairVaryings(varyingsOf(vertex), varyingsOf(fragment))].flatMap(([input, output]) => {
    // `gl_ClipDistance` is a plain variable of the vertex shader, which translation makes an output.
    const source = output?.symbol ?? vertex.globals.find(({ name }) => name === input.key);
    if (!input.used || (source && isWritten(vertex, source, output?.field))) return [];
    const name = output?.name ?? input.key;
    const message = `The fragment shader reads “${input.name}”, but the vertex shader never sets ${name === input.name ? 'it' : `“${name}”`}, so it is 0 everywhere.${shadowingAdvice(vertex, name)}`;
    const read = fragment.references.find(
      ({ symbol, role, token }) =>
        symbol === input.symbol && role === 'use' && !isSupplied(fragment.tokens[token]),
    );
    const declared = output && vertex.tokens[output.symbol.declarator.name.token];
    const other = asWarning(
      shaderFinding(fragment, 'varying-unwritten', message, read && fragment.tokens[read.token]),
    );
    const span = declared && !isSupplied(declared) ? declared : lastWrite(vertex, undefined);
    return {
      ...drawFinding(draw, 'varying-unwritten', message, [], vertex, span),
      related: [{ ...other, program: draw.program }],
    };
  });
}

export default [
  { codes: ['position-unwritten'], group: 'vertex', run: unwrittenPosition },
  { codes: ['varying-unwritten'], group: 'varying', run: unwrittenVaryings },
  {
    codes: ['color-unwritten'],
    group: 'fragment',
    when: ({ needsColor }) => needsColor,
    run: unwrittenColor,
  },
] satisfies SilentCheck[];
