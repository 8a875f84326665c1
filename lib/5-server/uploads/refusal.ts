/** Why an upload was not stored. Its message is for the uploader, and holds nothing that a service said. */
export class UploadRefusal extends Error {
  override name = 'UploadRefusal';

  constructor(
    readonly status: number,
    message: string,
  ) {
    super(message);
  }
}

/** A service that failed. Its message never names an address or a credential. */
export class ServiceFailure extends UploadRefusal {
  /** `detail` is the service's own account of it, for the operator only. */
  constructor(
    message: string,
    readonly detail = '',
  ) {
    super(502, message);
  }

  /** The message with its detail. */
  get report(): string {
    return this.detail ? `${this.message} (${this.detail})` : this.message;
  }
}

/** The failure for a service's HTTP error status. */
export const statusFailure = (service: string, status: number, detail: string): ServiceFailure =>
  new ServiceFailure(
    status === 401 || status === 403
      ? `${service} refused this site’s credential.`
      : `${service} answered ${status}.`,
    detail,
  );

/** A service's words, made safe to log even if it echoes the request. */
export function withoutSecrets(text: string, authorization: string | undefined): string {
  const [kind, secret] = authorization?.split(' ') ?? [];
  const secrets = secret ? [secret, ...(kind === 'Basic' ? atob(secret).split(/:(.*)/, 2) : [])] : [];
  const clean = secrets.filter(Boolean).reduce((rest, each) => rest.replaceAll(each, '…'), text);
  return clean.replace(/\s+/g, ' ').trim().slice(0, 200);
}
