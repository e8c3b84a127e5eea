import { truth } from './quantity';
import type { Call, Library } from './reading';
import { NotUnderstood } from './syntax';
import { is, itemsOf, type Cell, type List, type Value } from './values';

const indexIn = ({ reading, args }: Call, argument: number = 0): number =>
  reading.fixed(reading.number(args[argument], { role: 'zero' }));

function cellAt(call: Call, { cells }: List): Cell {
  const index = indexIn(call);
  if (!Object.hasOwn(cells, index)) throw new NotUnderstood(`The list has no element ${index}.`);
  return cells[index];
}

const mapped = ({ reading, args }: Call, list: List): Value[] =>
  itemsOf(list).map((item, i) => reading.invoke(args[0], [item, reading.whole(i)]));

function sized({ reading, args }: Call): Value {
  if (args.length !== 1 || !is(args[0], 'number')) return reading.list(args);
  const length = reading.fixed(args[0]);
  reading.spend(Math.abs(length) / 8);
  return reading.list(Array.from({ length }, () => undefined));
}

/** Arrays, and Java's lists. */
export const COLLECTIONS: Library = {
  functions: {
    Array: sized,
    append: ({ reading, args }) => reading.list([...itemsOf(args[0]), args[1]]),
  },
  classes: {
    'ArrayList LinkedList IntList FloatList StringList': ({ reading }) => reading.list([]),
    Array: sized,
  },
  methods: {
    list: {
      'push append': ({ reading, args }, { cells }: List) => void cells.push(...reading.list(args).cells),
      add(call, { cells }: List) {
        cells.splice(
          call.args.length > 1 ? indexIn(call) : cells.length,
          0,
          call.reading.cell(call.args.at(-1)),
        );
      },
      unshift: ({ reading, args }, { cells }: List) => void cells.unshift(...reading.list(args).cells),
      'pop shift': ({ name }, { cells }: List) => (name === 'pop' ? cells.pop() : cells.shift())?.value,
      'get at': (call, list: List) => cellAt(call, list).value,
      set: (call, list: List) => call.reading.store(cellAt(call, list), call.args[1]),
      remove(call, list: List) {
        const index = is(call.args[0], 'number') ? indexIn(call) : itemsOf(list).indexOf(call.args[0]);
        return index < 0 ? undefined : list.cells.splice(index, 1).at(0)?.value;
      },
      splice: (call, { cells }: List) =>
        void cells.splice(indexIn(call), indexIn(call, 1), ...call.reading.list(call.args.slice(2)).cells),
      slice: (call, list: List) => call.reading.list(itemsOf(list).slice(...call.reading.fixedNumbers(call))),
      clear: (_, { cells }: List) => void cells.splice(0),
      size: ({ reading }, { cells }: List) => reading.whole(cells.length),
      isEmpty: (_, { cells }: List) => truth(!cells.length),
      fill({ reading, args }, list: List) {
        reading.spend(list.cells.length / 8);
        for (const cell of list.cells) reading.store(cell, args[0]);
        return list;
      },
      forEach: (call, list: List) => void mapped(call, list),
      map: (call, list: List) => call.reading.list(mapped(call, list)),
    },
    string: {
      length: ({ reading }, text: string) => reading.whole(text.length),
      charAt: (call, text: string) => text.charAt(indexIn(call)),
      equals: ({ args }, text: string) => truth(text === args[0]),
    },
  },
};
