export const MAX_NODES = 50_000;
export const MAX_TRIANGLES = 2_000_000;
/** For one draw. Its vertices are counted once for each instance, and for each time that an index names them. */
export const MAX_INSTANCES = 1_000_000;
export const MAX_DRAW_VERTICES = 50_000_000;
/** The most instances for which an attribute's expression is evaluated. That is done on the page's own thread. */
export const MAX_COMPUTED_INSTANCES = 100_000;
export const MAX_LINK_BYTES = 16 * 2 ** 20;
export const MAX_FILE_BYTES = 128 * 2 ** 20;
export const MAX_PASSES = 32;
/** How many times one pass may repeat. */
export const MAX_TURNS = 64;
export const MAX_OUTPUTS = 8;
/** WebGL2 promises cube maps with sides of this many pixels. */
export const MAX_CUBE_SIDE = 2048;
/** The mip levels of the largest texture. */
export const MAX_LEVELS = 13;
/** The largest size of a pass's texture, as a multiple of the canvas's. */
export const MAX_TARGET_SCALE = 2;
/** The memory of all passes that have several outputs, a cube, turns, or a scale above 1. */
export const MAX_TARGET_BYTES = 2 ** 30;
/** The longest side of an image or a pass's texture, in pixels. Every GPU in use supports this. */
export const MAX_TEXTURE_SIDE = 4096;
/** The longest side of a shot or a fixed canvas, in pixels. */
export const MAX_PICTURE_SIDE = 8192;
/** The highest limit of loop steps that a project can set. Shaders count the steps in an int. */
export const MAX_LOOP_LIMIT = 1_000_000_000;
export const MAX_CHECKS = 50;
export const FILE_TOO_LARGE = `larger than the limit of ${MAX_FILE_BYTES / 2 ** 20} MB`;
export const PROJECT_TOO_LARGE = `The project is ${FILE_TOO_LARGE}.`;
