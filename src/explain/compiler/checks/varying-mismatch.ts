import { nearest } from '../../../expression/spelling';
import { endOfMain, newGlobal } from '../../../glsl/add-code';
import type { Analysis } from '../../../glsl/analysis';
import { insertion, replacement, type TextEdit } from '../../../glsl/rewrite';
import { sharedLengths } from '../../../glsl/shared-globals';
import { typeName } from '../../../glsl/types';
import { pairVaryings, varyingsOf, type Varying } from '../../../glsl/varyings';
import { sourceNamed } from '../../../scene/guess/attributes';
import type { Finding, Fix } from '../../finding';
import type { CompilerCheck, ProgramContext } from '../check';
import { findingInBothStages, retypeFixes, usesOf } from '../stage-mismatch';
import { textFix } from '../text-fix';
import { conversionAffixes } from '../type-conversion';

/**
 * Returns the text edits that declare a varying in the vertex shader, and set it from the attribute that its name
 * suggests.
 */
function varyingOutputEdits(vertex: Analysis, { name, type }: Varying): TextEdit[] {
  const source = sourceNamed(name);
  const attribute = vertex.globals.find(
    (other) => other.storage === 'input' && source && sourceNamed(other.name) === source,
  );
  const value =
    attribute?.type.kind === 'numeric' && type.kind === 'numeric'
      ? attribute.type === type
        ? attribute.name
        : conversionAffixes(attribute.type, type, true).join(attribute.name)
      : `${typeName(type)}(1)`;
  const keyword = (vertex.version ?? 0) >= 130 ? 'out' : 'varying';
  return [
    newGlobal(vertex, `${keyword} ${typeName(type)} ${name};`),
    ...endOfMain(vertex, `${name} = ${value};`),
  ];
}

const isFlat = ({ declaration }: Varying): boolean =>
  declaration.qualifiers.some(({ text }) => text === 'flat');

function varyingMismatches({ program, shaders }: ProgramContext): Finding[] {
  const { vertex, fragment } = shaders;
  const outputs = varyingsOf(vertex);
  const pairs = pairVaryings(outputs, varyingsOf(fragment));
  const lengths = sharedLengths(shaders);
  const grows = ({ type }: Varying): boolean => type.kind === 'array' && lengths.has(type);
  const unpaired = outputs.filter((output) => ![...pairs.values()].includes(output));
  return [...pairs].flatMap(([input, output]) => {
    const { name, symbol, type } = input;
    const found = (message: string, other: Varying | undefined, fixes: Fix[]): Finding =>
      findingInBothStages(
        shaders,
        'varying-mismatch',
        message,
        [other?.symbol, symbol],
        input.field ? [] : fixes,
      );
    if (output && typeName(output.type) !== typeName(type) && !grows(output) && !grows(input)) {
      const message = `“${name}” is a ${typeName(output.type)} in the vertex shader, and a ${typeName(type)} in the fragment shader. A varying has one type.`;
      return found(message, output, retypeFixes(program, fragment, symbol, output.type));
    }
    if (output && vertex.isStrict && fragment.isStrict && isFlat(output) !== isFlat(input)) {
      const [shader, { declaration }] = isFlat(input) ? [vertex, output] : [fragment, input];
      const fix = textFix({ program, shader }, 'Make it flat in both', [
        insertion(shader.tokens[declaration.first].start, 'flat '),
      ]);
      return found(`“${name}” is flat in only one of the stages.`, output, [fix]);
    }
    if (
      output ||
      input.key.startsWith('gl_') ||
      !fragment.references.some((use) => use.symbol === symbol && use.role === 'use')
    )
      return [];
    const alike = unpaired.filter((other) => typeName(other.type) === typeName(type));
    const near = nearest(
      name,
      unpaired.map((other) => other.name),
    );
    const meant =
      unpaired.find((other) => other.name === near) ??
      alike.find((other) => sourceNamed(other.name) === sourceNamed(name)) ??
      (alike.length === 1 ? alike[0] : undefined);
    const places = [symbol.declarator.name.token, ...usesOf(fragment, symbol)].map(
      (token) => fragment.tokens[token],
    );
    const isTaken = fragment.tokens.some(({ text }) => text === meant?.name);
    const fixes = [
      ...(meant && !meant.field && !isTaken
        ? [
            textFix(
              { program, shader: fragment },
              `Rename it to “${meant.name}”`,
              places.map((place) => replacement(place, meant.name)),
            ),
          ]
        : []),
      ...(type.kind === 'numeric'
        ? [
            textFix(
              { program, shader: vertex },
              `Add “${name}” to the vertex shader`,
              varyingOutputEdits(vertex, input),
            ),
          ]
        : []),
    ];
    const message = `The fragment shader reads “${name}”, but the vertex shader has no varying of that name.${meant ? ` It has “${meant.name}”.` : ''} The stages are joined by name.`;
    return found(message, meant, fixes);
  });
}

export default [
  { codes: ['varying-mismatch'], group: 'link-error', run: varyingMismatches },
] satisfies CompilerCheck[];
