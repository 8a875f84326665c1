/** Why typed text cannot be stored on Lens, if it cannot. */
export function textProblem(what: string, text: string, max: number): string | undefined {
  const { length } = text.trim();
  if (length > max) return `${what} has at most ${max} characters, and this has ${length}.`;
  return text.includes('\0') ? `${what} cannot hold a NUL character. Type it in afresh.` : undefined;
}
