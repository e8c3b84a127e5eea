import { useEffect, useRef, type ReactNode } from 'react';
import { lex } from '../../glsl/lexer';
import './CodePanel.css';

/** Lines beyond this number are not shown. */
const MAX_LINES = 3000;

function Line({ text }: { text: string }): ReactNode {
  const { tokens, comments } = lex(text);
  const parts = [...tokens.filter(({ kind }) => kind === 'number'), ...comments];
  return [
    ...parts.map(({ start, text: word }, i) => (
      <span key={i}>
        {text.slice(parts[i - 1]?.end ?? 0, start)}
        <span data-token={word.startsWith('//') ? 'comment' : 'number'}>{word}</span>
      </span>
    )),
    `${text.slice(parts.at(-1)?.end ?? 0)}\n`,
  ];
}

/** Shows read-only code. `marked` holds the first and last index of the lines to highlight. */
export function CodeLines({
  lines,
  marked: [first, last] = [-1, -1],
}: {
  lines: readonly string[];
  marked?: readonly number[];
}): ReactNode {
  const host = useRef<HTMLPreElement>(null);
  useEffect(() => void host.current?.children[first]?.scrollIntoView({ block: 'center' }), [first]);
  return (
    <pre ref={host} className="code code-lines" tabIndex={0}>
      {lines.slice(0, MAX_LINES).map((text, i) => (
        <span key={i} className={first <= i && i <= last ? 'is-selected' : ''}>
          <Line text={text} />
        </span>
      ))}
      {lines.length > MAX_LINES && `… and ${lines.length - MAX_LINES} more lines.`}
    </pre>
  );
}
