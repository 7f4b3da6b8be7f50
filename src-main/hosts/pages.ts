import { fileURLToPath } from 'node:url';

/** The built pages, beside the folder of the built modules. */
export function rendererFolder(): string {
  return fileURLToPath(new URL(/* @vite-ignore */ '../renderer/', import.meta.url));
}

/** Scripts and connections are the page's own alone. Plots need inline styles, and exports need blobs. */
const CONTENT_POLICY = [
  "default-src 'self'",
  "style-src 'self' 'unsafe-inline'",
  "img-src 'self' data: blob:",
  "font-src 'self' data:",
  "object-src 'none'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
].join('; ');

/** Sent with every response, by both hosts. */
export const PAGE_HEADERS: Record<string, string> = {
  'Content-Security-Policy': CONTENT_POLICY,
  'X-Content-Type-Options': 'nosniff',
  'Referrer-Policy': 'no-referrer',
};
