import { COMPILER_CODES } from '../../project/compiler-codes';
import { checkRegistry, type CheckRegistry } from '../check-registry';
import type { CompilerCheck } from './check';

export const compilerChecks: CheckRegistry<CompilerCheck> = checkRegistry(
  COMPILER_CODES,
  import.meta.glob<readonly CompilerCheck[]>('./checks/*.ts', { eager: true, import: 'default' }),
);
