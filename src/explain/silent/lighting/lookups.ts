import type { Expression } from '../../../glsl/parse/syntax-tree';
import { rootOf } from '../../../glsl/parse/walk';
import type { Draw, TextureSource } from '../../../scene/frame';
import type { Call, DataFlow } from './data-flow';

/** A read of a two-dimensional texture, at coordinates that go from 0 to 1. */
export interface Lookup {
  call: Call;
  coordinate: Expression;
  /** The coordinate is divided by its last component. */
  isProjective: boolean;
  /** The sampler compares the coordinate's z with the texel. */
  isComparing: boolean;
  source: TextureSource | undefined;
}

export const LOOKUP_NAME = /^(texture(2D)?|shadow2D)(Proj)?(Lod|Grad)?(Offset|EXT)?$/;

export function lookupsOf(flow: DataFlow, { textures }: Draw): Lookup[] {
  return flow.nodes.flatMap((call) => {
    if (call.kind !== 'call' || call.callee.kind !== 'identifier' || call.args.length < 2) return [];
    const [sampler, coordinate] = call.args;
    const type = flow.shaderOf(call).types.get(sampler);
    if (!LOOKUP_NAME.test(call.callee.name) || type?.kind !== 'sampler') return [];
    if (!/^sampler2D(Shadow)?$/.test(type.name) || flow.sizeOf(coordinate) < 2) return [];
    const { node, key } = flow.sourceOf(sampler);
    const root = rootOf(node);
    const names = [key.replaceAll(' ', ''), root.kind === 'identifier' ? root.name : ''];
    return {
      call,
      coordinate,
      isProjective: call.callee.name.includes('Proj'),
      isComparing: type.name.endsWith('Shadow'),
      source: textures.find(([{ name }]) => names.includes(name))?.[1].at(0)?.source,
    };
  });
}
