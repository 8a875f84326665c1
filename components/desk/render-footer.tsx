import { type ReactNode, useEffect, useRef, useState } from 'react';
import { formatTime, plural } from '@/lib/1-base/text/format';
import { toStemmaError } from '@/lib/1-base/util/errors';
import { audibleLanes, soundOf } from '@/lib/4-features/desk/arrangement';
import { type RenderedRemix, renderRemix } from '@/lib/4-features/desk/finish';
import { endOf } from '@/lib/4-features/desk/state';
import { Button } from '../ui/button';
import { Note } from '../ui/note';
import { ProgressBar } from '../ui/progress-bar';
import { useMutation } from '../ui/query';
import { useDesk, useDeskState } from './use-desk';

const quoted = (names: string[]): string =>
  new Intl.ListFormat('en-GB').format([...new Set(names)].map((name) => `“${name}”`));

/** Renders the mix to a file, below the timeline. */
export function RenderFooter({ onRender }: { onRender(result: RenderedRemix): Promise<void> }): ReactNode {
  const desk = useDesk();
  const arrangement = useDeskState(({ history }) => history.present);
  const lanes = audibleLanes(arrangement);
  const length = useDeskState((state) => endOf(state, lanes));
  const saved = useDeskState(
    (state) =>
      state.saved &&
      !arrangement.lanes.some(
        ({ source }) => 'file' in source && state.unsavedFiles.includes(source.file.id),
      ),
  );
  const [fraction, setFraction] = useState(0);
  const job = useRef<AbortController>(undefined);
  useEffect(() => () => job.current?.abort(), []);

  const render = useMutation({
    async mutationFn(_: typeof arrangement): Promise<void> {
      job.current = new AbortController();
      desk.transport.stop();
      setFraction(0);
      await onRender(
        await renderRemix(desk.store.getState(), { signal: job.current.signal, onProgress: setFraction }),
      );
    },
  });
  // A refusal is about the arrangement that was refused, and goes with the next edit.
  const problem = render.variables === arrangement && !job.current?.signal.aborted && render.error;
  // The next page takes a moment to open, and a second press would hand it the same file again.
  const handedOver = render.isSuccess && render.variables === arrangement;

  const sounds = lanes.flatMap((lane) => soundOf(lane) ?? []);
  const unheard = arrangement.lanes.length - lanes.length;
  const gated = sounds.filter((sound) => sound.gated).map(({ name }) => name);
  return (
    <section aria-label="Finish" className="space-y-3">
      {gated.length > 0 && (
        <Note>The remix will expose gated audio: anyone who can play it will hear {quoted(gated)}.</Note>
      )}
      {!saved && (
        <Note tone="problem">
          This browser has no room for the draft, so some of it will be lost when you leave.
        </Note>
      )}
      {problem && <Note tone="problem">{toStemmaError(problem).message}</Note>}
      {render.isPending && <ProgressBar label="Rendering" fraction={fraction} />}
      <div className="flex flex-wrap items-center gap-3">
        <div className="min-w-0 flex-1 basis-64 text-sm">
          <p className="font-medium wrap-anywhere">
            {formatTime(length)} long
            {sounds.length > 0
              ? `, made from ${quoted(sounds.map(({ trackTitle }) => trackTitle))}`
              : ', with no other track in it'}
          </p>
          <p className="text-soft">
            {unheard > 0 && `${plural(unheard, 'lane')} that you cannot hear will be left out. `}
            {saved && 'Your edits are saved in this browser. '}You add the details and confirm on the next
            page.
          </p>
        </div>
        {render.isPending && (
          <Button variant="quiet" onClick={() => job.current?.abort()}>
            Cancel
          </Button>
        )}
        <Button
          variant="primary"
          busy={render.isPending || handedOver}
          onClick={() => render.mutate(arrangement)}
        >
          Render and publish
        </Button>
      </div>
    </section>
  );
}
