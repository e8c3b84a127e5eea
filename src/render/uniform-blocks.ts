import type { Uniform } from '../glsl/interface';

/** Where a member lies in its block's buffer, in bytes. */
interface Member {
  block: Block;
  offset: number;
  arrayStride: number;
  matrixStride: number;
  isRowMajor: boolean;
}

interface Block {
  buffer: WebGLBuffer;
  data: DataView<ArrayBuffer>;
}

/** The buffers of a program's uniform blocks. twgl's support for blocks is not used, because it ignores `row_major`. */
export class UniformBlocks {
  private readonly blocks: Block[];
  private readonly members = new Map<string, Member>();

  constructor(
    private readonly gl: WebGL2RenderingContext,
    program: WebGLProgram,
  ) {
    const length = gl.getProgramParameter(program, gl.ACTIVE_UNIFORM_BLOCKS) as number;
    this.blocks = Array.from({ length }, (_, index) => {
      const size = gl.getActiveUniformBlockParameter(program, index, gl.UNIFORM_BLOCK_DATA_SIZE) as number;
      const block = { buffer: gl.createBuffer(), data: new DataView(new ArrayBuffer(size)) };
      gl.uniformBlockBinding(program, index, index);
      this.readMembers(program, index, block);
      return block;
    });
  }

  has({ linkedName }: Uniform): boolean {
    return this.members.has(linkedName);
  }

  set({ linkedName, type }: Uniform, numbers: readonly number[] | Float32Array): void {
    const member = this.members.get(linkedName);
    if (!member || type.kind !== 'numeric') return;
    const { block, offset, arrayStride, matrixStride, isRowMajor } = member;
    numbers.forEach((x, i) => {
      const row = i % type.rows;
      const column = Math.floor(i / type.rows) % type.columns;
      const [major, minor] = isRowMajor && type.columns > 1 ? [row, column] : [column, row];
      const at =
        offset + Math.floor(i / (type.rows * type.columns)) * arrayStride + major * matrixStride + 4 * minor;
      if (type.base === 'float') block.data.setFloat32(at, x, true);
      else block.data.setUint32(at, x, true);
    });
  }

  upload(): void {
    const { gl } = this;
    if (!this.blocks.length) return;
    this.blocks.forEach(({ buffer, data }, index) => {
      gl.bindBufferBase(gl.UNIFORM_BUFFER, index, buffer);
      gl.bufferData(gl.UNIFORM_BUFFER, data, gl.DYNAMIC_DRAW);
    });
  }

  dispose(): void {
    for (const { buffer } of this.blocks) this.gl.deleteBuffer(buffer);
  }

  private readMembers(program: WebGLProgram, index: number, block: Block): void {
    const { gl } = this;
    const indices = gl.getActiveUniformBlockParameter(
      program,
      index,
      gl.UNIFORM_BLOCK_ACTIVE_UNIFORM_INDICES,
    ) as Uint32Array;
    // In an array of blocks, every element's members have the same names, and only the block's name has the index.
    const [, element = ''] = /(\[\d+\])$/.exec(gl.getActiveUniformBlockName(program, index) ?? '') ?? [];
    for (const uniform of indices) {
      const ask = (what: GLenum): number =>
        Number((gl.getActiveUniforms(program, [uniform], what) as unknown[])[0]);
      const name = (gl.getActiveUniform(program, uniform)?.name ?? '')
        .replace(/\[0\]$/, '')
        .replace('.', `${element}.`);
      this.members.set(name, {
        block,
        offset: ask(gl.UNIFORM_OFFSET),
        arrayStride: ask(gl.UNIFORM_ARRAY_STRIDE),
        matrixStride: ask(gl.UNIFORM_MATRIX_STRIDE),
        isRowMajor: ask(gl.UNIFORM_IS_ROW_MAJOR) === 1,
      });
    }
  }
}
