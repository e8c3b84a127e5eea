/** Common names for the faces +x, −x, +y, −y, +z and −z, as the last word of a file's name. */
const NAMINGS: readonly (readonly string[])[] = [
  'pos(itive)?_?x neg(ative)?_?x pos(itive)?_?y neg(ative)?_?y pos(itive)?_?z neg(ative)?_?z',
  'x_?pos x_?neg y_?pos y_?neg z_?pos z_?neg',
  'px nx py ny pz nz',
  'xp x[nm] yp y[nm] zp z[nm]',
  String.raw`\+x -x \+y -y \+z -z`,
  String.raw`x\+ x- y\+ y- z\+ z-`,
  'right left top|up bottom|down|bot front back',
  'rt lf up dn ft bk',
  'east west up down north south',
  '[^a-z]e [^a-z]w [^a-z]u [^a-z]d [^a-z]n [^a-z]s',
  '0 1 2 3 4 5',
  '1 2 3 4 5 6',
].map((naming) => naming.split(' '));

/**
 * Returns the six images that form a cube map, in WebGL's order. Numbered names count only if there are exactly six
 * square images.
 */
export function cubeFaces<T extends { name: string; width?: number; height?: number }>(
  images: readonly T[],
): T[] | undefined {
  const stemOf = ({ name }: T): string =>
    name.replace(/\.\w+$/, '').replace(/(pos|neg)(itive|ative)?-(?=[xyz]$)/i, '$1');
  const mayCount = images.length === 6 && images.every(({ width, height }) => width === height);
  const found = NAMINGS.filter(([first]) => mayCount || !/\d/.test(first)).map((naming) =>
    naming.flatMap((word) => images.find((image) => new RegExp(`(${word})$`, 'i').test(stemOf(image))) ?? []),
  );
  return found.find((faces) => new Set(faces).size === 6);
}
