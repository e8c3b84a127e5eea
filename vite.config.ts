import { toJsonSchema } from '@valibot/to-json-schema';
import react from '@vitejs/plugin-react';
import { runnerImport, type Plugin } from 'vite';
import { defineConfig } from 'vitest/config';
import { firstPictureChunk, headStart, preloadedWith } from './scripts/first-picture.js';
import { gltfWithoutNode } from './scripts/gltf-plugin.js';
import { gzipped } from './scripts/gzip-plugin.js';
import { course } from './scripts/course-plugin.js';
import { licenses, recordSources } from './scripts/licenses/plugin.js';
import { offline } from './scripts/offline-plugin.js';
import { BUILD_TARGET } from './scripts/oldest-browsers.js';
import { player } from './scripts/player-plugin.js';
import { leanTwgl } from './scripts/twgl-plugin.js';
import { failOnWarnings } from './scripts/warnings-plugin.js';
import { contentPolicy } from './src/site/content-policy.ts';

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

/** Writes into the site what a static host does not provide: the security policy, and the relay that CLIPSPACE_RELAY names. */
function staticSite(): Plugin {
  const named = process.env.CLIPSPACE_RELAY;
  if (named && !/^https?:\/\/[^/]/.test(named))
    throw new Error(`CLIPSPACE_RELAY is an address such as https://relay.example/, not "${named}".`);
  const relay = named && `${named.replace(/\/$/, '')}/relay`;
  const attrs = { 'http-equiv': 'Content-Security-Policy', content: contentPolicy(relay) };
  return {
    name: 'static-site',
    apply: 'build',
    applyToEnvironment: ({ name }) => name === 'client',
    transformIndexHtml: () => [{ tag: 'meta', attrs, injectTo: 'head-prepend' }],
    generateBundle() {
      this.emitFile({ type: 'asset', fileName: 'site.json', source: JSON.stringify({ relay }) });
    },
  };
}

/** The modules and assets in the site's workers and separately built scripts, whose licences the site must list too. */
const siteSources = new Set<string>();

export default defineConfig({
  base: './',
  plugins: [
    react(),
    course(),
    leanTwgl(),
    player(siteSources),
    projectJsonSchema(),
    headStart(siteSources),
    staticSite(),
    gzipped(),
    licenses(siteSources),
    offline(siteSources),
    failOnWarnings(),
  ],
  builder: {},
  worker: {
    // ES modules let the model reader fetch its glTF code only for a glTF file.
    format: 'es',
    plugins: () => [gltfWithoutNode(), recordSources(siteSources), failOnWarnings()],
  },
  // The development server does not look into workers, and would reload the page when it first meets these packages.
  optimizeDeps: { include: ['earcut', '@gltf-transform/core'] },
  environments: {
    // Monaco is one large chunk, loaded after the first picture.
    client: {
      build: {
        target: BUILD_TARGET,
        chunkSizeWarningLimit: 4096,
        modulePreload: { polyfill: false, resolveDependencies: preloadedWith },
        rolldownOptions: {
          input: ['index.html', 'embed.html'],
          output: { codeSplitting: { groups: [firstPictureChunk] } },
        },
      },
    },
    // The clipspace command, bundled so that the installed package needs no dependencies.
    ssr: {
      resolve: { noExternal: process.env.VITEST ? [] : true },
      build: {
        outDir: 'build',
        copyPublicDir: false,
        rolldownOptions: { input: { clipspace: 'src/server/command.ts' } },
      },
    },
  },
  test: {
    include: ['tests/unit/**/*.test.ts'],
    setupFiles: ['tests/unit/seed.ts'],
    testTimeout: 30_000,
    maxWorkers: 2,
  },
});
