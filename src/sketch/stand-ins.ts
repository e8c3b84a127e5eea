import { significant } from '../math/scalar';
import { wordsOf } from '../scene/guess/words';
import { cardStepsIn } from './in-view';
import { lettered, ROUND_PEN } from './lettering';
import { outlineOf } from './outline';
import { drawShape, sharedMesh } from './painter';
import { surfaceOf, trianglesOf } from './polygons';
import { literal, ONE, step, written } from './quantity';
import type { Call, Reading } from './reading';
import { gray, startingStyle, type Channels, type Style } from './style';
import { NotUnderstood } from './syntax';
import { is } from './values';

// What takes the place of a function that a slide calls and does not show.

/** The names of the functions that the statements around a call are calls of. */
export interface Place {
  before: string;
  after: string;
}

const DRAWS = /^(draw|render|show|display|paint|plot|dibujar?|pintar?|mostrar)$/;
const MOVES =
  /^(transform\w*|affine|translat\w*|rotat\w*|scal(e|ing)|shear\w*|reflect\w*|mirror|flip|move|orient\w*|turn|spin|matrix|apply|place|trasla\w*|rot(ar)?|escal\w*|t|m|r|s)$/;
const DOES_NEITHER =
  /^(update|init\w*|setup|load|save|set|get|handle|check|print\w*|log|add|remove|reset|create|compute|calc\w*|start|stop|play|begin|end|enable|disable|bind|parse|read|write|send|emit|on|is|key|mouse)$/;

const PALETTE = [
  [255, 183, 77],
  [129, 199, 245],
  [165, 214, 130],
  [244, 154, 193],
  [196, 170, 245],
  [250, 230, 110],
];
/** The steps of successive stand-ins: a move in units, and a turn in degrees. They branch to different sides. */
const POSES = [
  [1.6, 1, 15],
  [1.7, -0.5, -30],
  [0.7, 1.4, 30],
  [-1.3, 1.2, 20],
  [1.5, 1.1, -15],
];
const MAX_LABEL = 16;

const madeSoFar = (): { steps: Map<string, string>; labels: string[] } => ({ steps: new Map(), labels: [] });

/** Returns the name of a matrix variable that stands for a transform which is not given. */
export function standInStep(reading: Reading, name: string): string {
  const { steps } = reading.part(madeSoFar);
  const known = steps.get(name);
  if (known) return known;
  const [x, y, degrees] = POSES[steps.size % POSES.length];
  const move = `translate(${[x, y].map((part) => significant(part * reading.findings.unit, 3)).join(', ')})`;
  const turn = `rotate(radians(${degrees}))`;
  const kinds: [RegExp, string][] = [
    [/transla|trasla|move|^T\d*$/i, move],
    [/rot|turn|spin|orient|^R\d*$/i, turn],
    [/scal|^S\d*$/i, 'scale(1.5)'],
    [/shear/i, 'shearX(0.5)'],
    [/reflect|mirror|flip/i, 'scale(-1, 1)'],
  ];
  const variable = reading.variables.add(
    name,
    kinds.find(([pattern]) => pattern.test(name))?.[1] ?? `${move} * ${turn}`,
  );
  reading.remark(
    'guess',
    `“${name}” is not given, and is the step ${variable}, which you can edit among the variables.`,
  );
  reading.hasGuessed = true;
  steps.set(name, variable);
  return variable;
}

/** Draws a card with a label. One corner is at the origin and the opposite one is cut, so that every transform shows. */
function drawCard(reading: Reading, text: string, steps: readonly string[] = []): void {
  const { labels } = reading.part(madeSoFar);
  const { unit } = reading.findings;
  const label = text.slice(0, MAX_LABEL);
  if (!labels.includes(label)) labels.push(label);
  const { lines, width } = lettered(label);
  const size = Math.min(0.4, 1.3 / width);
  const right = Math.max(0.8, size * width + 0.25);
  const points = [
    [0, 0],
    [right, 0],
    [right, 0.45],
    [right - 0.2, 0.65],
    [0, 0.65],
  ].map(([x, y]) => [x * unit, y * unit, 0]);
  const own: Channels = [
    ...PALETTE[labels.indexOf(label) % PALETTE.length].map((byte) => literal(byte / 255)),
    ONE,
  ];
  const { fill: given, shader } = reading.style;
  const fill =
    given && given[3].now > 0.5 && new Set(given.slice(0, 3).map(({ now }) => now)).size > 1 ? given : own;
  const ink = gray(0.3 * fill[0].now + 0.6 * fill[1].now + 0.1 * fill[2].now > 0.4 ? 0.1 : 1);
  const style: Style = {
    ...startingStyle(reading.host),
    fill,
    stroke: ink,
    strokeWeight: literal(2),
    shader,
  };
  const letters = lines.map((line) => ({
    points: line.points.map(([x, y]) => [(0.12 + x * size) * unit, (0.32 + (y + 0.5) * size) * unit]),
  }));
  const surface = sharedMesh(reading, `card ${label}`, () =>
    surfaceOf(trianglesOf([points.map((at) => ({ at }))])),
  );
  const ofLabel = sharedMesh(reading, `label ${label}`, () =>
    outlineOf([{ points, isClosed: true }, ...letters], ROUND_PEN),
  );
  // The label stays thin however the frame is scaled.
  const { zoom } = reading.tree;
  reading.tree.zoom = ONE;
  const nodes = [
    ...drawShape(reading, { name: label, steps, surface }, style),
    ...drawShape(reading, { name: `${label} label`, steps, outline: () => ofLabel }, style),
  ];
  reading.tree.zoom = zoom;
  for (const node of nodes) reading.standIns.add(node);
  reading.hasGuessed = true;
}

function drawAxes(call: Call): void {
  const { reading } = call;
  const [reach = literal(reading.findings.unit)] = reading.numbers({
    name: 'box',
    args: call.args.slice(0, 1),
  });
  const shape = { name: 'Axes', surface: 'axes', hasColors: true, steps: step('scale', [reach]) } as const;
  for (const node of drawShape(reading, shape, startingStyle(reading.host))) reading.standIns.add(node);
  reading.hasGuessed = true;
}

/** Returns the step that a call such as `moveTo(x, y)` most likely is. */
function stepFromArguments({ reading, name, args }: Call): string | undefined {
  const [kind] = (
    [
      ['translate', /transla|trasla|move/i, [2, 3]],
      ['rotate', /rot|turn|spin/i, [1]],
      ['scale', /scal/i, [1, 2, 3]],
    ] as const
  ).filter(([, pattern, counts]) => pattern.test(name) && counts.some((count) => count === args.length));
  if (!kind || !args.every((arg) => is(arg, 'number') || is(arg, 'missing'))) return undefined;
  const numbers = reading.numbers({ name: kind[0], args });
  reading.remark('guess', `“${name}” is not given, and is read as ${kind[0]}.`);
  return written(kind[0], kind[0] === 'rotate' ? [reading.angle(numbers[0])] : numbers);
}

/**
 * Stands in for a call of a function that is not given, or of a method of `owner`. Its name decides whether it is a
 * step or a shape. If the name does not say, a call right after a push and before something else is a step.
 */
export function standIn(call: Call, owner: string, place?: Place): void {
  const { reading, name, args } = call;
  const words = wordsOf(name);
  const draws = words.some((word) => DRAWS.test(word));
  const moves =
    !draws && words.some((word) => MOVES.test(word) && (word.length > 1 || /^[A-Z]\d*$/.test(name)));
  const { isWhole } = reading.survey;
  // In a whole sketch, a method of an unknown object is most often a library's.
  if (!draws && (owner ? !moves || isWhole : !moves && DOES_NEITHER.test(words[0] ?? '')))
    throw new NotUnderstood(
      `“${owner ? `${owner}.` : ''}${name}” is not given, and its name suggests no transform or shape.`,
    );
  if (!moves && words.some((word) => /^(axes|axis|ejes)$/.test(word))) return drawAxes(call);
  const isFirstOfSeveral = /^push/.test(place?.before ?? '') && /^(?!pop)./.test(place?.after ?? '');
  if (moves || (!draws && isFirstOfSeveral && !/^(translate|rotate|scale)/.test(place?.after ?? '')))
    return reading.transform([
      stepFromArguments(call) ?? standInStep(reading, owner ? `${owner}_${name}` : name),
    ]);
  const label =
    name.replace(/^(draw|render|show|display|paint|dibujar?|pintar?)(_|(?![a-z]))/, '') || owner || name;
  const [x, y] = args;
  reading.remark(
    'guess',
    `“${owner ? `${owner}.` : ''}${name}” is not given, and is the card ${label.slice(0, MAX_LABEL)}.`,
  );
  drawCard(reading, label, is(x, 'number') && is(y, 'number') ? step('translate', [x, y]) : []);
}

/** Draws a lettered card in each frame that has nothing in it. */
export function letterEmptyFrames(reading: Reading): void {
  const { tree } = reading;
  if (reading.survey.isWhole && reading.shapes.size) return;
  reading.style = { ...reading.style, fill: undefined };
  const empty = tree.frames.filter(({ children, transform }) => transform && !children?.length);
  for (const [i, frame] of empty.entries()) {
    tree.enter(frame);
    drawCard(reading, 'FGJLPR'[i % 6], cardStepsIn(reading, frame));
  }
}
