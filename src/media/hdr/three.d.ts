declare module 'three' {
  export const FloatType: number;
  export const DataUtils: { toHalfFloat(value: number): number };
}

declare module 'three/examples/jsm/loaders/HDRLoader.js' {
  export class HDRLoader {
    setDataType(type: number): this;
    parse(buffer: ArrayBuffer): { width: number; height: number; data: Float32Array };
  }
}

declare module 'three/examples/jsm/loaders/EXRLoader.js' {
  export { HDRLoader as EXRLoader } from 'three/examples/jsm/loaders/HDRLoader.js';
}
