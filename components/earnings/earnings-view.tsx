'use client';

import { Download } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { currencyName, formatAmount } from '@/lib/1-base/money/amount';
import { type Asset, currencyKey } from '@/lib/1-base/money/asset';
import type { Actor } from '@/lib/2-clients/lens/actor';
import { earningsCsv } from '@/lib/4-features/earnings/csv';
import { searchEarnings } from '@/lib/4-features/earnings/earnings';
import { byAsset, PERIODS, type Period, type Summary, summarise } from '@/lib/4-features/earnings/summary';
import { type Earning, SOURCES } from '@/lib/4-features/earnings/types';
import { ErrorNote } from '../session/write-status';
import { Button, buttonClass } from '../ui/button';
import { ChoiceField } from '../ui/choice-field';
import { Link } from '../ui/link';
import { Note } from '../ui/note';
import { useQuery } from '../ui/query';
import { saveFile } from '../ui/save-file';
import { Empty, LoadingLines } from '../ui/section';
import { ForeignTokenNote } from '../wallet/payment-notes';
import { EarningsChart, SOURCE_FILLS } from './earnings-chart';
import { EarningsTable } from './earnings-table';
import { earningsKey } from './query-keys';

function Tables({ summary, asset, period }: { summary: Summary; asset: Asset; period: Period }): ReactNode {
  const unit = period === 'month' ? 'day' : 'month';
  return (
    <>
      <EarningsTable
        caption="By source"
        heading="Source"
        asset={asset}
        rows={summary.sources.map((source) => ({
          key: source,
          total: summary.bySource[source],
          name: (
            <>
              <span aria-hidden className={`mr-2 inline-block size-3 rounded-xs ${SOURCE_FILLS[source]}`} />
              {SOURCES[source]}
            </>
          ),
        }))}
      />
      <EarningsTable
        caption="By track"
        heading="Track"
        asset={asset}
        rows={summary.posts.map(({ post, ...totals }) => ({
          ...totals,
          key: post?.id ?? '',
          name: post?.path ? (
            <Link href={post.path} dir="auto" className="link">
              {post.title}
            </Link>
          ) : (
            (post?.title ?? 'Your profile')
          ),
        }))}
      />
      <EarningsTable
        caption={`By ${unit}`}
        heading={`${unit} (UTC)`}
        asset={asset}
        rows={summary.spans
          .flatMap((span) => (span.total > 0n ? { ...span, key: span.label, name: span.label } : []))
          .reverse()}
      />
    </>
  );
}

const PARTIAL_REFRESH_MS = 15_000;

export function EarningsView({ actor: { network, profile } }: { actor: Actor }): ReactNode {
  const { data, error, refetch } = useQuery({
    queryKey: earningsKey(profile.address),
    queryFn: () => searchEarnings(network, profile.address, { allowPartial: true }),
    refetchInterval: ({ state }) => (state.data?.missingBefore ? PARTIAL_REFRESH_MS : false),
  });
  if (error)
    return <ErrorNote error={error} actions={<Button onClick={() => refetch()}>Try again</Button>} />;
  if (!data) return <LoadingLines label="Reading your earnings from the chain" />;
  const { earnings, missingBefore } = data;
  return (
    <>
      {missingBefore && (
        <Note>
          Payments from before{' '}
          {new Date(missingBefore).toLocaleString([], { dateStyle: 'long', timeStyle: 'short' })} are not
          counted here yet. Your money is in your account all the same, and this page fills in when they have
          been read.
        </Note>
      )}
      {(earnings.length > 0 || !missingBefore) && <Earnings network={network} earnings={earnings} />}
    </>
  );
}

function Earnings({ network, earnings }: { network: Actor['network']; earnings: Earning[] }): ReactNode {
  const [chosenPeriod, setPeriod] = useState<Period>();
  const [chosenAsset, setAsset] = useState<string>();
  const groups = byAsset(earnings);
  const group = groups.find(({ asset }) => currencyKey(asset) === chosenAsset) ?? groups[0];
  if (!group) return <Empty>Nothing yet. Sales, remix royalties, referrals and tips will show here.</Empty>;

  const { asset } = group;
  // Opens on the shortest period that leaves nothing out.
  const period = chosenPeriod ?? (summarise(group.earnings, 'month').total === group.total ? 'month' : 'all');
  const summary = summarise(group.earnings, period);
  return (
    <>
      <div className="flex flex-wrap gap-x-8 gap-y-4">
        <ChoiceField<Period>
          label="Period"
          value={period}
          options={Object.entries(PERIODS) as [Period, string][]}
          onChange={setPeriod}
        />
        {groups.length > 1 && (
          <ChoiceField
            label="Currency"
            value={currencyKey(asset)}
            options={groups.map((each) => [currencyKey(each.asset), currencyName(each.asset)])}
            onChange={setAsset}
          />
        )}
      </div>
      {summary.total > 0n ? (
        <>
          <section aria-label="Total" className="panel space-y-4">
            <div>
              <p className="eyebrow">You earned</p>
              <p className="heading mt-1 text-3xl tabular-nums sm:text-4xl">
                {formatAmount(summary.total, asset)}
              </p>
            </div>
            <ForeignTokenNote network={network} asset={asset} />
            <EarningsChart summary={summary} asset={asset} />
          </section>
          <Tables summary={summary} asset={asset} period={period} />
        </>
      ) : (
        <Empty>
          You earned no {currencyName(asset)} in the last {PERIODS[period]}.
        </Empty>
      )}
      <div className="space-y-3">
        <div className="flex flex-wrap gap-2">
          <Link href="/wallet" className={buttonClass('primary')}>
            Go to your wallet
          </Link>
          <Button icon={Download} onClick={() => saveFile(earningsCsv(earnings), 'stemma-earnings.csv')}>
            Export CSV
          </Button>
        </div>
        <p className="text-sm text-soft">
          These are the amounts that reached your Lens account, after Lens’s fee. The export has every
          payment, in every currency.
        </p>
      </div>
    </>
  );
}
