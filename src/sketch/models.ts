import { callText } from '../expression/calls';
import { significant } from '../math/scalar';
import { mix, subtract } from '../math/vector';
import { fileNameIn } from '../project/named-files';
import type { SceneNode } from '../project/types';
import { drawShape } from './painter';
import { pictureOf } from './pictures';
import { literal, ONE } from './quantity';
import type { Call, Library, Reading } from './reading';
import type { RetainedShape } from './retained-shapes';
import { is, missing, type Value } from './values';

/** The longest side of a model that p5 has normalised. */
const NORMALIZED_SIZE = 200;

/** A model's own colour or texture takes the place of the fill. */
function drawModel(
  reading: Reading,
  { name, mesh, material, transform = [], children = [] }: SceneNode,
): void {
  const { tree, style, host } = reading;
  tree.push();
  reading.transform(transform as string[]);
  const texture = material?.texture?.texture;
  const own = host === 'processing' ? material?.diffuse : undefined;
  const fill = own ? [...own.map((channel) => literal(channel)), ONE] : style.fill;
  const picture = texture !== undefined &&
    fill && { picture: { ...pictureOf(reading, texture, [ONE, ONE]), isBottomFirst: true }, fill };
  if (mesh)
    drawShape(
      reading,
      { name, surface: mesh },
      { ...style, fill, texture: style.texture ?? (picture || undefined) },
    );
  for (const child of children) drawModel(reading, child);
  tree.pop();
}

function load({ reading, args }: Call): Value {
  const path = reading.text(args[0]);
  const model = reading.survey.files.model(path);
  const file = fileNameIn(path);
  if (!model) {
    if (/\.svg$/i.test(file)) reading.remark('fault', 'An SVG file is not read.');
    else {
      reading.remark('guess', `The model “${file}” is not given.`);
      reading.lacking.add(file);
    }
    return missing('');
  }
  const { root, low, high } = model;
  const [, option] = args;
  const flag = is(option, 'instance') ? option.fields.get('normalize')?.value : option;
  const normalizing = [
    callText('scale', [significant(NORMALIZED_SIZE / (Math.max(...subtract(high, low)) || 1), 6)]),
    callText(
      'translate',
      mix(low, high, 0.5).map((x) => significant(-x, 6)),
    ),
  ];
  const shape: RetainedShape = {
    kind: 'shape',
    style: reading.style,
    steps: is(flag, 'number') && flag.now ? normalizing : [],
    children: [],
    borrowsStyle: reading.host === 'p5',
    drawModel: () => drawModel(reading, root),
  };
  return shape;
}

export const MODELS: Library = { functions: { 'loadShape loadModel': load } };
