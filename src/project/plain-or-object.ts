import * as v from 'valibot';
import { isDictionary } from './dictionary';

/** Like a union of `plain` and `object`, but a fault inside an object keeps its own path. */
export function plainOrObject<A, B>(
  plain: v.GenericSchema<unknown, A>,
  object: v.GenericSchema<unknown, B>,
): v.GenericSchema<unknown, A | B> {
  return v.lazy((input) =>
    input === undefined ? v.union([plain, object]) : isDictionary(input) ? object : plain,
  );
}
