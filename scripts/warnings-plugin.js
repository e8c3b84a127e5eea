/**
 * Prints each warning of a build as an error, and makes the command fail. Hints about slow steps are switched off,
 * since they depend on the machine.
 * @returns {import('vite').Plugin}
 */
export function failOnWarnings() {
  return {
    name: 'fail-on-warnings',
    apply: 'build',
    options: (options) => ({ ...options, checks: { ...options.checks, bundlerTimings: false } }),
    // The logger gets Vite's own warnings too, and only those of the bundler that no plugin has dismissed.
    configResolved({ logger }) {
      logger.warn = logger.warnOnce = (message) => {
        logger.error(message);
        process.exitCode = 1;
      };
    },
  };
}
