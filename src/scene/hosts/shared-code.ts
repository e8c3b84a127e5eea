import { hasBothStages } from '../../glsl/both-stages';
import { STAGES } from '../../glsl/diagnostic';
import { PLATFORM_MACRO } from '../../glsl/dialects/book';
import { entry, mapEntries, type Dictionary } from '../../project/dictionary';
import { changed } from '../../project/edits';
import { isEqual } from '../../project/equality';
import { dialectOf } from '../../project/programs';
import type { Program } from '../../project/types';

// One file of a host may be compiled several times. Each use has the text, and an edit to one is made to all.

/** A changed text that holds both stages becomes the other stage too, unless that is a shader of its own. */
function withBothStages(old: Program | undefined, program: Program): Program {
  const [stage, ...others] = STAGES.filter(
    (each) => program[each] !== old?.[each] && program[each] !== undefined,
  );
  const other = program[stage === 'vertex' ? 'fragment' : 'vertex'];
  return stage &&
    !others.length &&
    hasBothStages(program[stage]) &&
    (other === undefined || hasBothStages(other))
    ? { ...program, vertex: program[stage], fragment: program[stage] }
    : program;
}

/** A shader for glslCanvas gets that host's macro when it first mentions it. */
function withPlatformMacro(old: Program | undefined, program: Program): Program {
  const { fragment, defines = [] } = program;
  const isNew = fragment?.includes(PLATFORM_MACRO) && !old?.fragment?.includes(PLATFORM_MACRO);
  return isNew && dialectOf(program) === 'book' && !defines.includes(PLATFORM_MACRO)
    ? { ...program, defines: [...defines, PLATFORM_MACRO] }
    : program;
}

const COPIED_FIELDS = [...STAGES, 'dialect', 'uniforms', 'attributes'] as const;

/** Gives a program the fields that an edit has changed in any of its copies, or else those of its original. */
function likeItsCopies(before: Dictionary<Program>, programs: Dictionary<Program>, name: string): Program {
  const program = programs[name];
  const original = program.copyOf ?? name;
  const group = Object.keys(programs).filter(
    (other) => other === original || programs[other].copyOf === original,
  );
  if (group.length < 2 || !entry(programs, original)) return program;
  const fields = COPIED_FIELDS.flatMap((field) => {
    const edited = group.find(
      (other) => entry(before, other) && !isEqual(before[other][field], programs[other][field]),
    );
    const value = programs[edited ?? original][field];
    return isEqual(value, program[field]) ? [] : [[field, value] as const];
  });
  return fields.length ? changed(program, Object.fromEntries(fields)) : program;
}

/** Returns the programs with an edit made wherever its text is used. `before` lacks the programs that are new. */
export function withSharedCode(before: Dictionary<Program>, after: Dictionary<Program>): Dictionary<Program> {
  const programs = mapEntries(after, (program, name) =>
    withPlatformMacro(entry(before, name), withBothStages(entry(before, name), program)),
  );
  const shared = mapEntries(programs, (_, name) => likeItsCopies(before, programs, name));
  return Object.keys(after).every((name) => shared[name] === after[name]) ? after : shared;
}
