import { useState, type ReactNode } from 'react';
import type { Command } from '../../app/commands/command';
import { FUNCTIONS } from '../../expression/evaluate';
import { EXPRESSION_NAMES } from '../controls/expression-names';
import { Modal, type DialogProps } from '../controls/Modal';
import { SearchField } from '../controls/SearchField';
import { useApp } from '../state/context';
import '../controls/results.css';
import './Reference.css';

type Row = readonly [what: string, meaning: string];

const SYNTAX: readonly Row[] = [
  ['+ - * / < == && ?:', 'As in GLSL, but 1/2 is 0.5'],
  ['v.xy, m[3]', 'A swizzle, and a matrix’s column'],
  ['vec3(…), mat4(…)', 'Constructors. A matrix takes its columns'],
  ['radians(45)', 'Angles are radians'],
];

const NAMES: readonly Row[] = EXPRESSION_NAMES.map(([name, summary]) => {
  const [, parameters = '', meaning = summary] = (name.endsWith('(') && /^(.*?\)) (.*)$/.exec(summary)) || [];
  const forms = FUNCTIONS.get(name.slice(0, -1))?.forms;
  return [
    name.endsWith('(') && forms ? forms.map((form) => `${name}${form})`).join('\n') : name + parameters,
    meaning,
  ];
});

const shortcutRows = (commands: readonly Command[]): Row[] =>
  commands.flatMap(({ label, shortcuts }): Row[] => (shortcuts ? [[shortcuts.join(', '), label]] : []));

const TABLES: Readonly<Record<string, readonly Row[]>> = {
  'In the picture': [
    ['Drag, arrow keys', 'Orbit. With Shift, pan'],
    ['Wheel, + and −', 'Zoom'],
    ['W, E, R', 'Move, rotate or scale the selected node'],
    ['Q', 'Show no gizmo'],
    ['W A S D, Q, E', 'With the Fly tool: fly, sink and rise. Shift is faster, and Escape ends it'],
    ['Delete, Escape', 'Delete the selected node; select nothing'],
    ['Space', 'Play or pause'],
    ['F', 'Frame the selection, or everything'],
    ['Alt+click, P', 'Pin a pixel, to see each line’s value there'],
  ],
  'In the editor': [
    ['Ctrl+Space', 'Complete a name'],
    ['Ctrl+.', 'Fix the problem under the caret'],
    ['F12, F2', 'Go to a definition; rename'],
    ['Shift+Alt+F', 'Format'],
    ['Ctrl+/', 'Comment lines in or out'],
    ['Alt+drag', 'Change a number'],
    ['Escape, then Tab', 'Leave the editor'],
  ],
  Expressions: [...SYNTAX, ...NAMES],
};

export default function Reference({ onClose }: DialogProps): ReactNode {
  const [query, setQuery] = useState('');
  const { commands } = useApp();
  const tables = Object.entries({ Shortcuts: shortcutRows(commands.all), ...TABLES })
    .map(([title, rows]) => ({
      title,
      rows: rows.filter((row) =>
        `${title} ${row.join(' ')}`.toLowerCase().includes(query.trim().toLowerCase()),
      ),
    }))
    .filter(({ rows }) => rows.length);
  return (
    <Modal title="Expressions and shortcuts" className="tall wide reference" onClose={onClose}>
      <SearchField label="Search the reference" placeholder="Search" query={query} onChange={setQuery} />
      <div className="scroll" tabIndex={0}>
        {!tables.length && <p>Nothing matches. Try another word.</p>}
        {tables.map(({ title, rows }) => (
          <table key={title} className="results">
            <caption>{title}</caption>
            <tbody>
              {rows.map(([what, meaning]) => (
                <tr key={what}>
                  <th scope="row">
                    <code>{what}</code>
                  </th>
                  <td>{meaning}</td>
                </tr>
              ))}
            </tbody>
          </table>
        ))}
      </div>
    </Modal>
  );
}
