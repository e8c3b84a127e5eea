import type { StoreApi } from 'zustand/vanilla';

/** A zustand store as others see it: only its owner's named actions change it. */
export type ReadOnlyStore<T> = Omit<StoreApi<T>, 'setState'>;
