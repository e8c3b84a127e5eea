import type { Analysis } from '../analysis';
import type { NumericType, Type } from '../types';
import type { Varying } from '../varyings';
import { requalify } from './declarations';
import { safeFieldName } from './names';
import type { Output } from './output';

// GLSL ES 3.00 has no varying that nests structs and arrays, and no array of blocks. Such a varying becomes a plain
// variable, and each number, vector or matrix in it crosses in a varying of its own.

export interface Part {
  /** What follows the variable's name, such as `[1].color`. */
  path: string;
  type: NumericType;
  /** The qualifiers of the block's member that the part is in. */
  qualifiers: readonly string[];
}

/** More parts than any GPU has varying components. The compiler refuses such a varying, so this only bounds our work. */
const MAX_PARTS = 256;

/** Returns the parts of a varying, or undefined if it has a sampler, an unknown type or too many parts. */
export function partsOf({ declaration }: Varying, whole: Type): Part[] | undefined {
  const memberQualifiers = new Map(
    (declaration.type.members ?? []).flatMap(({ declarators, qualifiers }) =>
      declarators.map(({ name }) => [name.token, qualifiers.map(({ text }) => text)] as const),
    ),
  );
  const parts: Part[] = [];
  let budget = 4 * MAX_PARTS;
  const visit = (path: string, type: Type, qualifiers: readonly string[]): boolean => {
    if (--budget < 0) return false;
    if (type.kind === 'numeric') return parts.push({ path, type, qualifiers }) <= MAX_PARTS;
    if (type.kind === 'struct')
      return type.fields.every((field) =>
        visit(
          `${path}.${safeFieldName(field.name)}`,
          field.type,
          memberQualifiers.get(field.token) ?? qualifiers,
        ),
      );
    if (type.kind !== 'array' || !type.length || type.length > MAX_PARTS) return false;
    return Array.from({ length: type.length }).every((_, i) =>
      visit(`${path}[${i}]`, type.element, qualifiers),
    );
  };
  return visit('', whole, []) ? parts : undefined;
}

/** Declares a varying as a plain variable. An array of blocks becomes an array of structs. */
export function declareAsVariable(shader: Analysis, output: Output, { declaration }: Varying): void {
  const isBlock = declaration.kind === 'interface-block';
  requalify(shader, output, declaration, isBlock ? 'struct' : '');
  for (const member of isBlock ? (declaration.type.members ?? []) : []) requalify(shader, output, member, '');
}
