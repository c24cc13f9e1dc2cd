import { randomBytes, timingSafeEqual } from 'node:crypto';
import type { IncomingMessage } from 'node:http';

// The port may be any, because an SSH tunnel or a container can map it to another.
const LOOPBACK_HOST = /^(127\.0\.0\.1|localhost|\[::1\])(:\d+)?$/;

function newSecret(): string {
  return randomBytes(24).toString('hex');
}

function matches(given: string | null | undefined, secret: string): boolean {
  const bytes = Buffer.from(given ?? '');
  return bytes.length === secret.length && timingSafeEqual(bytes, Buffer.from(secret));
}

/** Decides which requests come from the page that the user opened. */
export class Guard {
  readonly token = newSecret();
  /** Browsers send a cookie to every port of a host, so it has its own secret, which only fetches the bundle. */
  private readonly pass = newSecret();

  /** Another site's name that resolves to loopback fails on Host, and its scripts on Origin. */
  private isOwnPage({ headers: { host = '', origin } }: IncomingMessage): boolean {
    return LOOPBACK_HOST.test(host) && (origin === undefined || origin === `http://${host}`);
  }

  hasToken(request: IncomingMessage): boolean {
    const query = new URLSearchParams(/\?(.*)/s.exec(request.url ?? '')?.[1]);
    return this.isOwnPage(request) && matches(query.get('token'), this.token);
  }

  mayFetch(request: IncomingMessage): boolean {
    const given = request.headers.cookie?.match(`(?:^|; *)${this.cookieName(request)}=(\\w+)`)?.[1];
    return this.hasToken(request) || (this.isOwnPage(request) && matches(given, this.pass));
  }

  cookie(request: IncomingMessage): string {
    return `${this.cookieName(request)}=${this.pass}; Path=/; HttpOnly; SameSite=Strict`;
  }

  private cookieName({ headers }: IncomingMessage): string {
    return `nacre-${LOOPBACK_HOST.exec(headers.host ?? '')?.[2]?.slice(1) ?? 80}`;
  }
}
