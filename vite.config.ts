import { toJsonSchema } from '@valibot/to-json-schema';
import react from '@vitejs/plugin-react';
import { runnerImport, type Plugin } from 'vite';
import { defineConfig } from 'vitest/config';
import { course } from './scripts/course-plugin.js';

function projectJsonSchema(): Plugin {
  return {
    name: 'project-json-schema',
    applyToEnvironment: (environment) => environment.name === 'client',
    async generateBundle() {
      const { module } = await runnerImport<typeof import('./src/project/schema')>('./src/project/schema.ts');
      // Every JSON number is finite.
      const schema = toJsonSchema(module.projectSchema, { ignoreActions: ['finite'] });
      this.emitFile({
        type: 'asset',
        fileName: 'project.schema.json',
        source: JSON.stringify(schema, null, 2),
      });
    },
  };
}

export default defineConfig({
  base: './',
  plugins: [react(), course(), projectJsonSchema()],
  builder: {},
  // So that the model reader can fetch its glTF part only for a glTF file.
  worker: { format: 'es' },
  // The development server does not look into workers, and would reload the page on meeting these.
  optimizeDeps: { include: ['earcut', '@gltf-transform/core'] },
  environments: {
    // Monaco is one large chunk, loaded after the first picture.
    client: { build: { outDir: 'dist', chunkSizeWarningLimit: 4096 } },
    // The clipspace command, bundled so that the installed package needs no dependencies.
    ssr: {
      resolve: { noExternal: ['sirv', 'mrmime', 'totalist', '@polka/url'] },
      build: {
        outDir: 'build',
        copyPublicDir: false,
        rolldownOptions: { input: { clipspace: 'src/server/command.ts' } },
      },
    },
  },
  test: { include: ['tests/unit/**/*.test.ts'], setupFiles: ['tests/unit/seed.ts'], testTimeout: 30_000 },
});
