import { nearest } from '../../../expression/spelling';
import { looksFinished } from '../../../glsl/analysis';
import { interfaceOf } from '../../../glsl/interface';
import { setBinding, together } from '../../../project/edits';
import { analyzeProgram } from '../../../project/programs';
import type { Program, Project } from '../../../project/types';
import type { Finding } from '../../finding';
import type { SilentCheck } from '../check';
import { ownBindings } from '../matrices/text-fields';

const MAX_LISTED = 10;

/** The uniforms of a program, and the words of all its declarations of uniforms, including those that `#if` leaves out. */
interface Declared {
  names: string[];
  words: string[];
  isFinished: boolean;
}

function declaredIn(program: Program, includes: Project['includes']): Declared {
  const { vertex, fragment } = analyzeProgram(program, includes);
  const text = `${vertex.source}\n${fragment.source}`.replace(/\/\/.*|\/\*[^]*?\*\//g, '');
  return {
    names: interfaceOf(vertex, fragment).uniforms.map(({ name }) => name),
    words: (text.match(/\buniform\b(?:[^;{]*\{[^}]*})?[^;]*/g) ?? []).join(' ').match(/\w+/g) ?? [],
    isFinished: looksFinished(vertex) && looksFinished(fragment),
  };
}

const rootOf = (name: string): string => name.replace(/[.[].*/, '');

function declares({ names, words, isFinished }: Declared, key: string): boolean {
  const isActive = names.some((name) => rootOf(name) === rootOf(key));
  return (
    !isFinished ||
    (isActive
      ? [key, key.replace(/\[\d+]$/, '')].some((own) => names.includes(own))
      : words.includes(rootOf(key)))
  );
}

function unknownUniforms(project: Project): Finding[] {
  const bindings = ownBindings(project);
  if (!bindings.length) return [];
  const declared = new Map(
    Object.entries(project.programs).map(([name, program]) => [name, declaredIn(program, project.includes)]),
  );
  const findings = bindings.flatMap(({ key, binding, owner, place }): Finding[] => {
    const programs = [...declared].flatMap(([name, own]) =>
      !('program' in owner) || owner.program === name ? own : [],
    );
    if (programs.some((own) => declares(own, key))) return [];
    const isBound = (name: string): boolean =>
      bindings.some((other) => other.owner === owner && other.key === name);
    const meant = nearest(
      key,
      programs.flatMap(({ names }) => names).filter((name) => !isBound(name)),
    );
    const removal = setBinding(owner, key, undefined);
    const holder =
      'node' in owner
        ? `“${owner.node}”`
        : 'pass' in owner
          ? `The pass “${project.passes?.[owner.pass].name}”`
          : `The program “${owner.program}”`;
    const message = `${holder} binds “${key}”, but no shader declares a uniform of that name, so the value is not used.${meant ? ` Did you mean “${meant}”?` : ''}`;
    const fixes = [
      ...(meant
        ? [{ title: `Bind ${meant}`, edit: together(removal, setBinding(owner, meant, binding)) }]
        : []),
      { title: 'Remove the binding', edit: removal },
    ];
    return [{ severity: 'hint', code: 'unknown-uniform', message, ...place, fixes }];
  });
  return findings.slice(0, MAX_LISTED);
}

export default [
  { codes: ['unknown-uniform'], group: 'project', run: unknownUniforms },
] satisfies SilentCheck[];
