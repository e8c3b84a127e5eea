export interface NumberLiteral {
  base: 'int' | 'uint' | 'float';
  value: number;
}

/** Parses a number token. Returns undefined when it is malformed. */
export function readNumber(text: string): NumberLiteral | undefined {
  const whole = /^(0[xX][\da-fA-F]+|0[0-7]*|[1-9]\d*)([uU]?)$/.exec(text);
  if (whole) {
    const [, digits, unsigned] = whole;
    return {
      base: unsigned ? 'uint' : 'int',
      value: /^0\d/.test(digits) ? parseInt(digits, 8) : Number(digits),
    };
  }
  const isFloat = /^(\d+(\.\d*)?|\.\d+)([eE][+-]?\d+)?(f|F|lf|LF)?$/.test(text) && /\D/.test(text);
  return isFloat ? { base: 'float', value: parseFloat(text) } : undefined;
}
