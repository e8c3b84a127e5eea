import { geometryOf, isStandardSpace, type Factor, type Kind, type Value, type VectorValue } from './value';
import { productText, spacePhrase } from './wording';

// The words with which the editor and the inspector show spaces.

export interface SpaceLabel {
  text: string;
  /** The space whose colour it has. */
  space: string;
}

const UNKNOWN_SPACE = '?';

/** Returns "eye · direction" for a vector, and "world → eye" for a matrix. */
export function labelOf(value: Value | undefined): SpaceLabel | undefined {
  if (value?.shape === 'array') return labelOf(value.element);
  if (value?.shape === 'matrix') {
    const { from = UNKNOWN_SPACE, to = UNKNOWN_SPACE } = value;
    const space = value.to ?? value.from;
    return space === undefined ? undefined : { text: `${from} → ${to}`, space };
  }
  const geometry = geometryOf(value);
  return geometry && { text: `${geometry.space} · ${geometry.kind}`, space: geometry.space };
}

/** Returns "an eye-space direction", or "a point in the space of “Arm”". */
function geometryPhrase(space: string, kind: Kind | 'vector' = 'vector'): string {
  if (!isStandardSpace(space) || space === 'ndc') return `a ${kind} in ${spacePhrase(space)}`;
  return `${/^[aeiou]/.test(space) ? 'an' : 'a'} ${space}-space ${kind}`;
}

/** A vector with no space of its own is only "used as" one. */
function vectorPhrase({ space, kind, placeholders }: VectorValue): SpaceLabel | undefined {
  if (space !== undefined) return { text: geometryPhrase(space, kind), space };
  const used = placeholders?.find(({ usedAs }) => usedAs)?.usedAs;
  return used && { text: `used as ${geometryPhrase(used.space, kind ?? used.kind)}`, space: used.space };
}

/** Returns the note on a uniform's row. */
export const uniformLabel = (value: Value | undefined): SpaceLabel | undefined =>
  value?.shape === 'vector' ? vectorPhrase(value) : labelOf(value);

export const isProjection = (value: Value | undefined): boolean =>
  value?.shape === 'matrix' && value.to === 'clip' && (value.from ?? 'eye') === 'eye';

const factorLine = ({ name, from = UNKNOWN_SPACE, to = UNKNOWN_SPACE }: Factor): string =>
  `${name}: ${from} → ${to}`;

/** A sentence on a value's space, and a line for each matrix that brought it there. */
export interface SpaceStory {
  sentence: string;
  steps: string[];
}

export function spaceStory(value: Value | undefined): SpaceStory | undefined {
  if (value?.shape === 'array') return spaceStory(value.element);
  if (value?.shape === 'matrix') {
    const { factors } = value;
    const label = labelOf(value);
    const isProduct = factors.length > 1;
    return (
      label && {
        sentence: isProduct ? `${label.text}, through ${productText(factors)}:` : label.text,
        steps: isProduct ? factors.map(factorLine) : [],
      }
    );
  }
  const phrase = value?.shape === 'vector' && vectorPhrase(value)?.text;
  if (!phrase) return undefined;
  const { start, factors = [] } = value;
  const subject = phrase[0].toUpperCase() + phrase.slice(1);
  if (!factors.length)
    return {
      sentence: start ? `${subject}. It comes from “${start.name}”, through no matrix.` : `${subject}.`,
      steps: [],
    };
  return {
    sentence: `${subject}. It ${start ? `comes from “${start.name}”,` : 'went'} through:`,
    steps: factors.map(factorLine),
  };
}
