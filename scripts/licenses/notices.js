import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { CORRECTIONS } from './corrections.js';
import { findPackage, licenseTextsIn, packageOf } from './packages.js';

const RULE = '='.repeat(80);

/** Turns any form of a package.json's `repository` into a web address. */
function repositoryUrl(repository) {
  const address = repository?.url ?? repository;
  return address
    ?.replace(/^(github:|(?=[\w.-]+\/[\w.-]+$))/, 'https://github.com/')
    .replace(/^git@([^:]+):/, 'https://$1/')
    .replace(/^git(\+\w+)?:\/\/(git@)?/, 'https://')
    .replace(/\.git$/, '');
}

function readPackage(folder) {
  const { name, version, license, repository } = JSON.parse(
    readFileSync(join(folder, 'package.json'), 'utf8'),
  );
  const corrections = CORRECTIONS.filter((row) => row.name.test(name));
  const texts = corrections.reduce((own, row) => row.texts?.(own) ?? own, licenseTextsIn(folder));
  if (!texts.length)
    throw new Error(
      `${name} is bundled, but has no licence file. Add its licence to scripts/licenses/corrections.js.`,
    );
  const url = repositoryUrl(repository);
  // The Mozilla Public License requires that users are told where to get the source code.
  const offer = /\bMPL\b/.test(license)
    ? [`${name} is used unchanged. Its source code is available under its licence at\n${url}`]
    : [];
  return {
    heading: [name, version, url && `<${url}>`].filter(Boolean).join(' '),
    text: [...offer, ...texts].join('\n\n\n'),
    embedded: corrections.flatMap(({ embeds = [] }) => embeds.map((other) => findPackage(other, folder))),
  };
}

/**
 * Returns the licence notices of the packages that `sources` come from, as plain text. Packages with the same text
 * share a section. Throws if a package has no licence text.
 * @param {string} subject What the bundle is called in the first sentence.
 * @param {Iterable<string>} sources Module ids and asset paths.
 */
export function noticesOf(subject, sources) {
  const folders = new Set([...sources].flatMap((source) => packageOf(source) ?? []));
  const packages = [];
  for (const folder of folders) {
    const found = readPackage(folder);
    packages.push(found);
    for (const other of found.embedded) folders.add(other);
  }
  const headingsByText = new Map();
  for (const { heading, text } of packages.sort((a, b) => a.heading.localeCompare(b.heading, 'en')))
    headingsByText.set(text, (headingsByText.get(text) ?? new Set()).add(heading));
  return [
    `${subject} includes the following third-party software, under these licences.\n`,
    ...[...headingsByText].map(([text, headings]) => [RULE, ...headings, RULE, '', text, ''].join('\n')),
  ].join('\n');
}
