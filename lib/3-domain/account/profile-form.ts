import { textProblem } from '../../1-base/text/limit';
import { PROFILE_LIMITS } from '../../2-clients/lens/profile';
import { MAX_LINKS, parseLink } from '../../2-clients/lens/profile-links';

/** What the profile form saves. A picture left out stays as it is, and null removes it. */
export type ProfileChanges = {
  name: string;
  bio: string;
  links: string[];
  picture?: Blob | null;
  banner?: Blob | null;
};

/** What is wrong, by field: `name`, `bio`, `link0` and so on. */
export function profileProblems({ name, bio, links }: ProfileChanges): Record<string, string> {
  const linkProblem = (typed: string, index: number): string | undefined => {
    if (index >= MAX_LINKS) return `A profile has at most ${MAX_LINKS} links.`;
    const link = parseLink(typed);
    return link.ok || !typed.trim() ? undefined : link.message;
  };
  const problems = [
    ['name', textProblem('A name', name, PROFILE_LIMITS.name)],
    ['bio', textProblem('A bio', bio, PROFILE_LIMITS.bio)],
    ...links.map((typed, index) => [`link${index}`, linkProblem(typed, index)]),
  ];
  return Object.fromEntries(problems.filter(([, problem]) => problem));
}
