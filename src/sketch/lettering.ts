import type { Polyline } from './outline';

/** Each glyph is strokes between spaces. A point is two digits: x from 0 to 4, and y from 0 at the top to 6 at the baseline. */
const GLYPHS: ReadonlyMap<string, string> = new Map(
  `A=062046 1434|B=06003041423303 3344453606|C=4130100105163645|D=06003041453606|E=40000646 0333|F=400006 0333
  G=41301001051636454323|H=0006 4046 0343|I=1030 2026 1636|J=4045361605|K=0006 400346|L=000646|M=0600234046|N=06004640
  O=100105163645413010|P=06003041423303|Q=100105163645413010 2447|R=06003041423303 2346|S=413010010213334445361605
  T=0040 2026|U=000516364540|V=002640|W=0016233640|X=0046 4006|Y=002340 2326|Z=00400646|0=100105163645413010 3214
  1=112026 1636|2=01103041420646|3=01103041423323 334445361605|4=36300444|5=400003334445361605|6=30100105163645443303
  7=004016|8=13020110304142331304051636454433|9=16364541301001021343|.=26|,=2617|:=22 26|-=1333|+=0343 2125|==0242 0444
  (=30212536|)=10212516|/=0640|_=0747|'=2021|!=2024 26|?=01103041422324 26|<=410345|>=014305`
    .split(/\||\n\s*/)
    .map((row) => [row[0], row.slice(2)]),
);

const ADVANCE = 5.5;
const SMALL = 0.75;

/**
 * Returns the strokes of one line of text, and its width. The baseline is y = 0, y points down, and a capital is 1
 * high. Small letters are small capitals.
 */
export function lettered(text: string): { lines: Polyline[]; width: number } {
  const lines: Polyline[] = [];
  let width = 0;
  for (const letter of text.normalize('NFD').replace(/\p{M}/gu, '')) {
    const size = (letter === letter.toUpperCase() ? 1 : SMALL) / 6;
    for (const stroke of GLYPHS.get(letter.toUpperCase())?.split(' ') ?? [])
      lines.push({
        points: (stroke.match(/../g) ?? []).map(([x, y]) => [
          width + Number(x) * size,
          (Number(y) - 6) * size,
        ]),
      });
    width += ADVANCE * size;
  }
  return { lines, width };
}

export const ROUND_PEN = { strokeCap: 'ROUND', strokeJoin: 'ROUND' };
