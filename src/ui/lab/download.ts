const REVOKE_AFTER_MS = 60_000;

/** Hands the user a file. */
export function download(name: string, contents: BlobPart | BlobPart[]): void {
  const url = URL.createObjectURL(new Blob([contents].flat(), { type: 'application/octet-stream' }));
  Object.assign(document.createElement('a'), { href: url, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(url), REVOKE_AFTER_MS);
}
