import type { CSSProperties, ReactNode } from 'react';
import { colorOfSpace } from '../../spaces/colors';
import './space-color.css';

/** A short text in the colour of a space. */
export function SpaceNote({ text, space }: { text: string; space: string }): ReactNode {
  const { dark, light } = colorOfSpace(space);
  return (
    <small
      className="space-note space-color"
      style={{ '--space-dark': dark, '--space-light': light } as CSSProperties}
    >
      {text}
    </small>
  );
}
