import type { ATTRIBUTE_SIZES } from './model';

/** One vertex attribute besides the position. */
export interface Channel {
  values: Float32Array;
  /** Each corner's index into the values, or −1 where it has none. If omitted, the index of its position is used. */
  ids?: Int32Array;
}

type ChannelName = Exclude<keyof typeof ATTRIBUTE_SIZES, 'position'>;

export type Channels = Partial<Record<ChannelName, Channel>>;

/** Makes channels of the attributes that are present, each of which has one value for each position. */
export function perVertexChannels(attributes: Partial<Record<ChannelName, Float32Array>>): Channels {
  return Object.fromEntries(
    Object.entries<Float32Array | undefined>(attributes).flatMap(([name, values]) =>
      values ? [[name, { values }]] : [],
    ),
  );
}
