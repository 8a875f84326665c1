/** Lens's content warnings, as the app words them. */
export const WARNINGS = { NSFW: 'Not safe for work', SENSITIVE: 'Sensitive', SPOILER: 'Spoiler' } as const;
export type Warning = keyof typeof WARNINGS;
