import { type ReactNode, Suspense } from 'react';
import { type CidQuery, MAX_QUERY_LENGTH, parseCid } from '@/lib/4-features/provenance/parse-cid';
import { Note } from '../ui/note';
import { LoadingLines, Section } from '../ui/section';
import { VerifyForm } from './verify-form';
import { VerifyResult } from './verify-result';

function Subject({ cid, version0, hasPath }: CidQuery): ReactNode {
  return (
    <Section small title="CID">
      <div className="space-y-3">
        <p className="select-all break-all font-mono text-sm">{cid}</p>
        {version0 && (
          <Note>
            You gave a version 0 CID, shown here in its version 1 spelling. Version 0 wraps a file’s bytes in
            a different structure (DAG) from the one Stemma uses, so the same file has an unrelated CID here,
            and neither converts to the other. Choose the file itself to be sure.
          </Note>
        )}
        {hasPath && (
          <Note>
            Your link goes on after the CID, so the CID probably names a folder and not the file in it. Choose
            the file itself to be sure.
          </Note>
        )}
      </div>
    </Section>
  );
}

function WhatItProves(): ReactNode {
  return (
    <aside className="panel space-y-5 self-start text-sm">
      <Section small title="A commit proves">
        <p>
          That the recorder knew this file’s CID by the time shown. The CID fits these exact bytes and no
          others, so the file existed then and has not changed since.
        </p>
      </Section>
      <Section small title="It does not prove">
        <p>
          Who made the music or owns its rights, or even that the recorder had the file. Anyone can commit any
          CID, and the first to commit need not be the author. A file with no commit is not a fake.
        </p>
      </Section>
      <Section small title="Very new commits">
        <p>
          The chain can still drop its latest blocks. Every check reads it afresh, so a dropped commit
          disappears.
        </p>
      </Section>
    </aside>
  );
}

/** The verify page. `query` is undefined until something has been asked. */
export function VerifyView({ query, page }: { query?: string; page: number }): ReactNode {
  const parsed = query === undefined ? undefined : parseCid(query);
  return (
    <>
      <h1 className="heading text-4xl sm:text-5xl">Verify a file</h1>
      <p className="mt-3 text-soft">See who recorded a file on the chain, and when.</p>
      <div className="mt-8 grid gap-10 lg:grid-cols-[1fr_20rem]">
        <div className="min-w-0 space-y-10">
          <VerifyForm
            query={query ?? ''}
            maxLength={MAX_QUERY_LENGTH}
            problem={parsed?.ok === false ? parsed.message : undefined}
          />
          {query && parsed?.ok && (
            <>
              <Subject {...parsed.value} />
              <Suspense key={query} fallback={<LoadingLines label="Reading the chain" />}>
                <VerifyResult query={query} parsed={parsed.value} page={page} />
              </Suspense>
            </>
          )}
        </div>
        <WhatItProves />
      </div>
    </>
  );
}
