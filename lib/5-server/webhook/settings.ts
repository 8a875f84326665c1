import { StemmaError } from '../../1-base/util/errors';

const TOPIC = /^arn:aws[a-z-]*:sns:[a-z0-9-]+:\d{12}:([\w-]+\*?|\*)$/;

/** Whether STEMMA_SNS_TOPICS admits a topic. Unset, it admits all. Throws if the setting is malformed. */
export function readTopicFilter(env: Record<string, string | undefined>): (arn: string) => boolean {
  const entries = (env.STEMMA_SNS_TOPICS ?? '').split(/[\s,]+/).filter(Boolean);
  const malformed = entries.find((entry) => !TOPIC.test(entry));
  if (malformed) {
    throw new StemmaError(
      'bad-setting',
      `STEMMA_SNS_TOPICS has "${malformed}". Write each as arn:aws:sns:REGION:ACCOUNT:NAME; the name may end in *.`,
    );
  }
  return (arn) =>
    entries.length === 0 ||
    entries.some((entry) => (entry.endsWith('*') ? arn.startsWith(entry.slice(0, -1)) : arn === entry));
}
