/** A colour as `#rrggbb`, for each theme. Over a picture, `dark` is used in both. */
export interface SpaceColor {
  dark: string;
  light: string;
}

const PROJECTED: SpaceColor = { dark: '#b39aff', light: '#6a3fd6' };

/** A space has the colour of the matrix that leads to it: `model` is amber, `view` green, and `projection` violet. */
const SPACE_COLORS: ReadonlyMap<string, SpaceColor> = new Map([
  ['object', { dark: '#8fb8e8', light: '#2f5f9e' }],
  ['world', { dark: '#f2b64d', light: '#8f5a00' }],
  ['eye', { dark: '#5fd39b', light: '#0b7546' }],
  ['clip', PROJECTED],
  ['ndc', PROJECTED],
  ['screen', PROJECTED],
  ['tangent', { dark: '#f08fc8', light: '#a82a78' }],
]);

/** The colour of a space that is the project's own, such as that of a node or of a light's camera. */
const OWN_SPACE: SpaceColor = { dark: '#5fd0e6', light: '#0a7285' };

export const colorOfSpace = (space: string): SpaceColor => SPACE_COLORS.get(space) ?? OWN_SPACE;
