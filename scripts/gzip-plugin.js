import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';

/**
 * Puts a gzipped copy beside each script and style sheet, since a whole class may fetch them from one laptop.
 * @returns {import('vite').Plugin}
 */
export function gzipped() {
  return {
    name: 'gzipped',
    applyToEnvironment: ({ name }) => name === 'client',
    writeBundle({ dir }, bundle) {
      for (const { fileName, code, source } of Object.values(bundle))
        if (/\.(js|css)$/.test(fileName))
          writeFileSync(join(dir, `${fileName}.gz`), gzipSync(code ?? source));
    },
  };
}
