// What the licence files of some packages leave out, and what they have in excess.
import { findPackage, licenseTextsIn } from './packages.js';

/** Returns the terms of a standard licence, without a copyright line, from a package that is known to have them. */
function standardTerms(name, firstWords) {
  const [text] = licenseTextsIn(findPackage(name));
  if (!text.includes(firstWords)) throw new Error(`The licence of ${name} no longer has "${firstWords}".`);
  return text.slice(text.indexOf(firstWords));
}

const mit = (copyright) => `${copyright}\n\n${standardTerms('react', 'Permission is hereby granted')}`;

/** KaTeX's licence file covers only its code. The fonts name their own licence, in their metadata. */
const katexFonts = () => `The KaTeX fonts are under the SIL Open Font License, Version 1.1.
Copyright (c) 2009-2010, Design Science, Inc. (www.mathjax.org)
Copyright (c) 2014-2018 Khan Academy (www.khanacademy.org)
The family name of each font, such as KaTeX_Main, is a Reserved Font Name.

${standardTerms('@fontsource-variable/inter', 'SIL OPEN FONT LICENSE')}`;

const CODICONS = `The editor's icon font is Codicons, unchanged. Copyright (c) Microsoft Corporation.
Source: https://github.com/microsoft/vscode-codicons
The icons are under the Creative Commons Attribution 4.0 International licence,
which gives no warranty: https://creativecommons.org/licenses/by/4.0/legalcode`;

/**
 * Each row applies to the packages whose names match `name`. `texts` takes the texts of a package's own licence files,
 * and returns the texts to ship. `embeds` lists other packages whose code was copied into its published files.
 * @type {{ name: RegExp, texts?: (own: string[]) => string[], embeds?: string[] }[]}
 */
export const CORRECTIONS = [
  // These packages have no licence file. The copyright lines are from their repositories and read-me files.
  { name: /^@hocuspocus\//, texts: (own) => [...own, mit('Copyright (c) 2023, Tiptap GmbH')] },
  {
    name: /^(sirv|@polka\/url)$/,
    texts: (own) => [...own, mit('Copyright (c) Luke Edwards (https://lukeed.com)')],
  },
  {
    name: /^draco3dgltf$/,
    texts: (own) => [
      ...own,
      `Copyright 2016 The Draco Authors.\n\n${standardTerms('@playwright/test', 'Apache License').split('APPENDIX:')[0].trim()}`,
    ],
  },

  { name: /^@hocuspocus\/(provider|server)$/, embeds: ['lib0', 'y-protocols'] },
  { name: /^@gltf-transform\/core$/, embeds: ['gl-matrix'] },
  { name: /^katex$/, texts: (own) => [...own, katexFonts()] },
  {
    name: /^monaco-editor$/,
    texts: (own) => [...own, CODICONS],
    embeds: ['@vscode/diff', 'dompurify', 'marked'],
  },
  // Rolldown's run-time code derives from Rollup and esbuild, which come first in its list. The rest is not bundled.
  {
    name: /^rolldown$/,
    texts: ([own, others]) => [own, ...others.split('\n---\n', 2).map((text) => text.trim())],
  },
  // The rest of Vite's file is about its own dependencies, which run only during the build.
  { name: /^vite$/, texts: ([text]) => [text.split('\n# Licenses of bundled dependencies')[0].trim()] },
];
