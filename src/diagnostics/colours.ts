// Colour libraries look at the environment as they load, which Deno forbids without `--allow-env`.
const CODES = { bold: [1, 22], dim: [2, 22], red: [31, 39], yellow: [33, 39], blue: [34, 39], cyan: [36, 39] };

type Colours = Record<keyof typeof CODES, (text: string) => string>;

/** Functions that colour text for a terminal, or else leave it as it is. */
export function colours(isOn: boolean): Colours {
  const painters = Object.entries(CODES).map(([name, [on, off]]) => [
    name,
    (text: string) => (isOn ? `\x1b[${on}m${text}\x1b[${off}m` : text),
  ]);
  return Object.fromEntries(painters);
}
