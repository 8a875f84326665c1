export const MAX_REPORT_LENGTH = 1000;

/** Lens's reasons for a report. It has none for copyright; the nearest is an unauthorised sale. */
export const POST_REASONS = {
  UNAUTHORIZED_SALE: 'Someone else’s work',
  HARASSMENT: 'Harassment',
  HATE_SPEECH: 'Hate speech',
  DIRECT_THREAT: 'A threat',
  VIOLENCE: 'Violence',
  SELF_HARM: 'Self-harm',
  NUDITY: 'Nudity',
  SCAM: 'A scam',
  IMPERSONATION: 'Impersonation',
  REPETITIVE: 'Spam',
  SOMETHING_ELSE: 'Something else',
} as const;

export const ACCOUNT_REASONS = {
  IMPERSONATION: 'Impersonation',
  REPETITIVE_SPAM: 'Spam',
  OTHER: 'Something else',
} as const;
