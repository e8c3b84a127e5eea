import type { Analysis } from '../../glsl/analysis';
import type { UserSymbol } from '../../glsl/check/symbols';
import { definitionsOf, symbolAt } from '../../glsl/scope';
import { isSupplied } from '../../glsl/sources';
import { colorOutput, writesColor } from '../../glsl/translate/color';
import { reachableUses } from '../../glsl/usage';
import { pairVaryings, varyingsOf } from '../../glsl/varyings';
import { writtenTokens } from '../../glsl/writes';
import type { Draw } from '../../scene/frame';
import { asWarning, shaderProblem, type Finding } from '../finding';
import { lastWrite, nodeProblem, type TimeSampler } from './time-sampler';

/** Whether code that `main` reaches stores into a variable, or into one member of it. */
function isWritten(shader: Analysis, variable: UserSymbol | string | undefined, member?: string): boolean {
  const { tokens } = shader;
  return reachableUses(shader).some(
    ({ token, symbol }) =>
      (symbol ?? tokens[token].text) === variable &&
      writtenTokens(shader).has(token) &&
      (member === undefined || tokens[token + 2]?.text === member),
  );
}

/** A local of the same name is the usual reason why an assignment does not count. */
function hiddenBy({ references }: Analysis, name: string): string {
  const isHidden = references.some(
    ({ symbol }) => symbol?.kind === 'variable' && symbol.name === name && symbol.storage === 'local',
  );
  return isHidden
    ? ` A local variable is also named “${name}”, and hides it: leave out the type where you assign it.`
    : '';
}

export async function unwrittenPosition(sampler: TimeSampler, draw: Draw): Promise<Finding | undefined> {
  const { vertex } = sampler.inspector.runnable(draw).shaders;
  const isInCode = isWritten(vertex, 'gl_Position');
  if (
    isInCode &&
    !(await sampler.alwaysOf(
      draw,
      async (inspector, own) => (await inspector.clipPositions(own)).isUnwritten,
    ))
  )
    return undefined;
  const message = isInCode
    ? 'The code that sets gl_Position does not run for any vertex, so they have no place on the screen.'
    : `The vertex shader never sets gl_Position, so the vertices have no place on the screen. End main with “gl_Position = …;”.${hiddenBy(vertex, 'gl_Position')}`;
  return nodeProblem(draw, 'position-unwritten', message, [], vertex, lastWrite(vertex, 'gl_Position'));
}

/** The variable that the user is to put the colour in. */
export function colorVariable(fragment: Analysis): UserSymbol | undefined {
  const entry = definitionsOf(fragment).find(
    ({ name }) => name.text === fragment.setting.prelude?.entryPoint?.name,
  );
  const parameter = entry && symbolAt(fragment, entry.parameters.at(0)?.declarators.at(0)?.name.token ?? -1);
  return parameter || (colorOutput(fragment) ?? fragment.globals.find(({ storage }) => storage === 'output'));
}

export async function unwrittenColor(
  sampler: TimeSampler,
  draws: readonly Draw[],
): Promise<Finding | undefined> {
  const { fragment } = sampler.inspector.runnable(draws[0]).shaders;
  const variable = colorVariable(fragment);
  const name = variable?.name ?? (fragment.isStrict ? 'an output' : 'gl_FragColor');
  const found = (message: string): Finding =>
    nodeProblem(draws[0], 'color-unwritten', message, [], fragment, lastWrite(fragment, name));
  if (!variable || !isWritten(fragment, variable))
    return found(
      `The fragment shader never sets ${name}, so its pixels have no colour.${hiddenBy(fragment, name)}`,
    );
  if (!writesColor(fragment))
    return found(`“${name}” holds integers, and the screen takes only floats. Make it a vec4.`);
  const isNeverRun = await sampler.always(async (inspector) => {
    const counts = [...(await inspector.fragments())].flatMap(([{ program }, own]) =>
      program === draws[0].program ? own : [],
    );
    return counts.some(({ all }) => all) && counts.every(({ all, unwritten }) => all === unwritten);
  });
  return isNeverRun
    ? found(`The code that sets the red, green and blue of ${name} does not run for any pixel.`)
    : undefined;
}

export function unwrittenVaryings(sampler: TimeSampler, draw: Draw): Finding[] {
  const { vertex, fragment } = sampler.inspector.runnable(draw).shaders;
  return [...pairVaryings(varyingsOf(vertex), varyingsOf(fragment))].flatMap(([input, output]) => {
    if (!input.used || (output && isWritten(vertex, output.symbol, output.field))) return [];
    const name = output?.name ?? input.key;
    const message = `The fragment shader reads “${input.name}”, but the vertex shader never sets ${name === input.name ? 'it' : `“${name}”`}, so it is 0 everywhere.${hiddenBy(vertex, name)}`;
    const read = fragment.references.find(
      ({ symbol, role, token }) =>
        symbol === input.symbol && role === 'use' && !isSupplied(fragment.tokens[token]),
    );
    const declared = output && vertex.tokens[output.symbol.declarator.name.token];
    const other = asWarning(
      shaderProblem(fragment, 'varying-unwritten', message, read && fragment.tokens[read.token]),
    );
    const span = declared && !isSupplied(declared) ? declared : lastWrite(vertex, undefined);
    return {
      ...nodeProblem(draw, 'varying-unwritten', message, [], vertex, span),
      related: [{ ...other, program: draw.program }],
    };
  });
}
