import type { ReactNode } from 'react';
import { sameAddress } from '@/lib/1-base/network/address';
import { formatDate, shortAddress } from '@/lib/1-base/text/format';
import { handleOf, type Profile, profilePath } from '@/lib/2-clients/lens/profile';
import type { History, ListedCommit } from '@/lib/4-features/provenance/history';
import { verifyPath } from '@/lib/4-features/provenance/path';
import { serverNetwork } from '@/lib/5-server/runtime/network';
import { buttonClass } from '../ui/button';
import { Link } from '../ui/link';

function CommitRow({ commit, profile }: { commit: ListedCommit; profile?: Profile }): ReactNode {
  const { explorerUrl } = serverNetwork();
  const { position, recorder, time, transaction, block } = commit;
  return (
    <li className="flex gap-3 py-3">
      <span className="min-w-6 text-soft tabular-nums">{position}</span>
      <div className="min-w-0 flex-1 space-y-1">
        <p className="flex flex-wrap justify-between gap-x-4">
          {profile ? (
            <Link href={profilePath(profile)} className="link font-semibold wrap-anywhere">
              {handleOf(profile)}
            </Link>
          ) : (
            <span className="font-semibold">{shortAddress(recorder)}</span>
          )}
          <time dateTime={time} className="text-soft">
            {formatDate(time)}, {time.slice(11, 19)} UTC
          </time>
        </p>
        <details className="text-sm text-soft">
          <summary className="py-0.5">
            Transaction {shortAddress(transaction)}, in block {block}
          </summary>
          <dl className="mt-1 space-y-1 [&_dd]:select-all [&_dd]:break-all [&_dd]:font-mono [&_dd]:text-xs [&_dd]:text-ink">
            <dt>Recorder</dt>
            <dd>{recorder}</dd>
            <dt>Transaction</dt>
            <dd>
              {explorerUrl ? (
                <a href={`${explorerUrl}/tx/${transaction}`} rel="noreferrer" className="link">
                  {transaction}
                </a>
              ) : (
                transaction
              )}
            </dd>
          </dl>
        </details>
      </div>
    </li>
  );
}

type Props = { history: History; profiles: Profile[]; query: string };

/** A page of a file's on-chain commits. */
export function CommitList({ history: { commits, page, pages }, profiles, query }: Props): ReactNode {
  const linkTo = (target: number, name: string): ReactNode =>
    target >= 1 &&
    target <= pages && (
      <Link href={verifyPath(query, target)} scroll={false} className={buttonClass()}>
        {name}
      </Link>
    );
  return (
    <>
      <ol aria-label="Commits, oldest first" className="divide-y divide-line border-y border-line">
        {commits.map((commit) => (
          <CommitRow
            key={commit.position}
            commit={commit}
            profile={profiles.find(({ address }) => sameAddress(address, commit.recorder))}
          />
        ))}
      </ol>
      {pages > 1 && (
        <nav aria-label="Pages of commits" className="mt-4 flex flex-wrap items-center gap-2 text-sm">
          <span className="mr-auto text-soft">
            Page {page} of {pages}
          </span>
          {linkTo(page - 1, 'Earlier')}
          {linkTo(page + 1, 'Later')}
          {page + 1 < pages && linkTo(pages, 'Latest')}
        </nav>
      )}
    </>
  );
}
