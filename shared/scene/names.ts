const LONGEST_NAME = 200;

/** Two names with one key are the same name. */
export const nameKey = (name: string): string => name.normalize().trim().toLowerCase();

/** The first that is not taken of "Guests 2", "Guests 3" and so on, from `first`. */
export function numberedName(name: string, taken: readonly string[], first = 2): string {
  const keys = new Set(taken.map(nameKey));
  const stem = name.replace(/ \d{1,3}$/, '').slice(0, LONGEST_NAME - 6);
  let number = first;
  while (keys.has(nameKey(`${stem} ${number}`))) number++;
  return `${stem} ${number}`;
}
