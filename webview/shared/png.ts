/** A PNG in Base64, ready to draw. No URL is involved, so a page's policy need allow none. */
export function bitmapOf(png: string): Promise<ImageBitmap> {
  const text = atob(png);
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < bytes.length; at++) bytes[at] = text.charCodeAt(at);
  return createImageBitmap(new Blob([bytes], { type: 'image/png' }));
}
