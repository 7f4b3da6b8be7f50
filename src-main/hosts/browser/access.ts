import { timingSafeEqual } from 'node:crypto';
import type { IncomingMessage } from 'node:http';

/** Any port, since an SSH tunnel may have another. A page that rebinds its own name to loopback still sends that name. */
const LOOPBACK_HOST = /^(127\.0\.0\.1|localhost|\[::1\])(:\d+)?$/i;

/** Whether a request was made for another site, or by one. */
export function isForeign({ headers: { host = '', origin } }: IncomingMessage): boolean {
  return !LOOPBACK_HOST.test(host) || (origin !== undefined && origin !== `http://${host}`);
}

/** The token travels in a header or the address, never a cookie: browsers send those to every port. */
export function hasToken(request: IncomingMessage, query: URLSearchParams, token: string): boolean {
  const given = Buffer.from(request.headers.authorization?.replace(/^Bearer /i, '') ?? query.get('token') ?? '');
  return given.length === token.length && timingSafeEqual(given, Buffer.from(token));
}
