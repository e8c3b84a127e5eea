import { useId, useState, type KeyboardEvent, type ReactNode } from 'react';
import { isExpected } from '../../explain/expected';
import {
  columnLiteralIn,
  lineBreakAt,
  wantsLineBreak,
  withMatricesAligned,
  writtenByRows,
} from '../../expression/matrix-layout';
import { parseExpressionText } from '../../expression/parse';
import type { Problem } from '../../project/problem';
import { useAppState, useProject } from '../state/hooks';
import { EXPRESSION_NAMES } from './expression-names';
import { useMarkedField } from './use-marked-field';
import { useScrubbing } from './use-scrubbing';
import './Menu.css';
import './ExpressionField.css';

interface Props {
  label: string;
  text: string;
  /** The path of this field in the project. It is used to find the field's problem. */
  path: string | undefined;
  onChange: (text: string) => void;
}

const MAX_SUGGESTIONS = 7;

export function Highlighted({ text, faultyToken }: { text: string; faultyToken?: number }): ReactNode {
  return parseExpressionText(text).tokens.map(({ kind, text: word, start }, i, tokens) => (
    <span key={i}>
      {text.slice(tokens[i - 1]?.end ?? 0, start)}
      <span className={i === faultyToken ? 'fault' : ''} data-token={kind === 'number' ? kind : word}>
        {word}
      </span>
    </span>
  ));
}

/** Returns the index of the token that a problem points at. It is the same however the text is laid out. */
function tokenOf(text: string, { line = 1, column = 0 }: Problem): number {
  const offset = text.split('\n', line - 1).reduce((sum, { length }) => sum + length + 1, column - 1);
  return parseExpressionText(text).tokens.findIndex(({ start, end }) => start <= offset && offset < end);
}

/** A text field for an expression, with syntax colouring and completion. Every keystroke takes effect. */
export function ExpressionField({ label, text: stored, path, onChange }: Props): ReactNode {
  const { variables } = useProject();
  const problem = useAppState(({ problems, history }) =>
    problems.find(
      (other) => path !== undefined && other.path === path && !isExpected(history.present, other),
    ),
  );
  const isFaulty = problem !== undefined && problem.severity !== 'hint';
  const [typing, setTyping] = useState<{ caret: number; chosen: number; input: HTMLTextAreaElement }>();
  const [field, blank] = useMarkedField(path);
  // Matrices are shown aligned, except in the text that is being typed, where that would move the caret.
  const [typed, setTyped] = useState<string>();
  const text = stored === typed ? stored : withMatricesAligned(stored);
  const byColumns = columnLiteralIn(stored);
  const type = ({ value }: HTMLTextAreaElement): void => {
    setTyped(value);
    onChange(value);
  };
  const listId = useId();
  const scrubbing = useScrubbing(text, onChange);
  const word = typing ? (/(?<![.\w])[A-Za-z_]\w*$/.exec(text.slice(0, typing.caret))?.[0] ?? '') : '';
  const known = [...Object.keys(variables).map((name) => [name, 'Variable'] as const), ...EXPRESSION_NAMES];
  const suggestions = known
    .filter(([name]) => word && name.toLowerCase().startsWith(word.toLowerCase()))
    .slice(0, MAX_SUGGESTIONS);
  const accept = (name: string): void => {
    if (!typing) return;
    typing.input.setRangeText(name, typing.caret - word.length, typing.caret, 'end');
    type(typing.input);
    setTyping(undefined);
  };
  const press = (event: KeyboardEvent<HTMLTextAreaElement>): void => {
    if (event.key === 'Enter') {
      event.preventDefault();
      const { currentTarget: input } = event;
      const { selectionStart: start, selectionEnd: end } = input;
      if (event.shiftKey || (!suggestions.length && wantsLineBreak(text, start))) {
        input.setRangeText(lineBreakAt(text, start), start, end, 'end');
        type(input);
        return setTyping(undefined);
      }
    }
    if (!typing || !suggestions.length) return;
    const direction = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (direction)
      setTyping({ ...typing, chosen: (typing.chosen + direction + suggestions.length) % suggestions.length });
    else if (event.key === 'Enter' || event.key === 'Tab')
      accept(suggestions[typing.chosen % suggestions.length][0]);
    else return setTyping(undefined);
    event.preventDefault();
  };
  return (
    <div className="expression-field" ref={field}>
      <div className={`expression ${text.includes('\n') ? 'has-lines' : ''} ${blank}`}>
        <div aria-hidden>
          <Highlighted text={text} faultyToken={isFaulty ? tokenOf(stored, problem) : undefined} />{' '}
        </div>
        <textarea
          {...scrubbing}
          rows={1}
          aria-label={`${label} expression`}
          aria-invalid={isFaulty}
          aria-autocomplete="list"
          aria-activedescendant={suggestions.length ? `${listId}-${typing?.chosen}` : undefined}
          data-path={path}
          spellCheck={false}
          autoCapitalize="off"
          autoCorrect="off"
          value={text}
          onKeyDown={press}
          onBlur={() => {
            setTyping(undefined);
            setTyped(undefined);
          }}
          onChange={({ target }) => {
            setTyping({ caret: target.selectionStart, chosen: 0, input: target });
            type(target);
          }}
        />
      </div>
      {suggestions.length > 0 && (
        <div
          className="menu suggestions"
          role="listbox"
          aria-label="Suggestions"
          onPointerDown={(event) => event.preventDefault()}
        >
          {suggestions.map(([name, summary], i) => (
            <div
              key={i}
              id={`${listId}-${i}`}
              className="menu-item"
              role="option"
              aria-selected={i === typing?.chosen}
              onClick={() => accept(name)}
            >
              <code>{name}</code> <small>{summary}</small>
            </div>
          ))}
        </div>
      )}
      {byColumns && (
        <small>
          {byColumns}(…) lists columns, so each line is a column.{' '}
          <button className="quiet" onClick={() => onChange(writtenByRows(stored))}>
            Write it by rows
          </button>
        </small>
      )}
      {problem && <p className={problem.severity}>{problem.message}</p>}
    </div>
  );
}
