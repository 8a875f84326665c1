const STATUS = {
  'bad-request': 400,
  'bad-grant': 401,
  'not-allowed': 403,
  tampered: 403,
  'no-share': 404,
  'too-large': 413,
  'too-many': 429,
  'could-not-check': 503,
} as const;

/** The error that a keyholder responds with in place of its share. */
export class Refusal extends Error {
  override name = 'Refusal';
  readonly status: number;

  constructor(
    readonly code: keyof typeof STATUS,
    message: string,
  ) {
    super(message);
    this.status = STATUS[code];
  }
}
