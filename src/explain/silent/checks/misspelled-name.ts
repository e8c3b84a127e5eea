import type { Analysis } from '../../../glsl/analysis';
import type { VariableSymbol } from '../../../glsl/check/symbols';
import { replacement } from '../../../glsl/rewrite';
import { isTyped } from '../../../glsl/scope';
import { isMatrix, typeName } from '../../../glsl/types';
import { entry } from '../../../project/dictionary';
import { together, type Edit } from '../../../project/edits';
import { rewriteShader } from '../../../project/shader-edits';
import { findBinding } from '../../../scene/bindings';
import { sourceNamed } from '../../../scene/guess/attributes';
import type { Finding } from '../../finding';
import type { ProgramSubject, SilentCheck } from '../check';
import { drawFinding } from '../draw-finding';
import { hostNames, isSlipOf } from '../host-names';

/** Returns true for a uniform or an attribute that neither the user nor its name has given a meaning. */
function isUnnamed(
  { inspector, draw }: ProgramSubject,
  shader: Analysis,
  { name, type, storage }: VariableSymbol,
): boolean {
  const context = inspector.bindingContext(draw);
  const { attributes, auto } = inspector.project.programs[context.name];
  if (storage === 'input') return shader.stage === 'vertex' && !entry(attributes, name) && !sourceNamed(name);
  if (storage !== 'uniform' || findBinding(context, { name, length: undefined }, 0)?.owner) return false;
  // A matrix may be bound by its place in a product.
  return isMatrix(type) || entry(auto.uniforms, name)?.expression === undefined;
}

function renaming(program: string, shader: Analysis, from: string, to: string): Edit {
  const uses = shader.references.filter(
    ({ symbol, token }) =>
      symbol?.name === from && shader.globals.some((own) => own === symbol) && isTyped(shader, token),
  );
  const starts = new Map(
    uses.map(({ token }) => [shader.tokens[token].start, replacement(shader.tokens[token], to)]),
  );
  return rewriteShader(program, shader, [...starts.values()]);
}

function misspelledNames(subject: ProgramSubject): Finding[] {
  const { inspector, draw } = subject;
  const shaders = Object.values(inspector.runnable(draw).shaders);
  const findings = new Map<string, Finding>();
  for (const shader of shaders) {
    const unnamed = shader.globals.filter(
      (symbol) => isTyped(shader, symbol.declarator.name.token) && isUnnamed(subject, shader, symbol),
    );
    const hosts = unnamed.length ? hostNames(shader) : [];
    for (const { name, type, storage, declarator } of unnamed) {
      if (findings.has(name) || hosts.some((host) => host.name.toLowerCase() === name.toLowerCase()))
        continue;
      const kind = storage === 'uniform' ? `uniform ${typeName(type)}` : 'attribute vec';
      const meant = hosts.find(
        (host) =>
          host.kind.startsWith(kind) &&
          isSlipOf(name, host.name) &&
          !shaders.some(({ tokens }) => tokens.some(({ text }) => text === host.name)),
      )?.name;
      if (!meant) continue;
      const edit = together(...shaders.map((own) => renaming(draw.program ?? '', own, name, meant)));
      const message = `“${name}” is one slip from “${meant}”. A host supplies its values by their exact names, so it would leave “${name}” at 0.`;
      const fixes = [{ title: `Rename it to ${meant}`, edit }];
      const finding = drawFinding(
        draw,
        'misspelled-name',
        message,
        fixes,
        shader,
        shader.tokens[declarator.name.token],
      );
      findings.set(name, { ...finding, severity: 'hint' });
    }
  }
  return [...findings.values()];
}

export default [
  { codes: ['misspelled-name'], group: 'cause', isDistinctByMessage: true, run: misspelledNames },
] satisfies SilentCheck[];
