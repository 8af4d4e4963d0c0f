// Reads the PNG files of a run folder. The browser's own decoder will not do: a canvas multiplies
// colour by alpha, which changes the very bytes that the report has to show.

/** @typedef {{width: number, height: number, pixels: Uint8Array}} Picture RGBA, top row first. */

const PNG_SIGNATURE_SIZE = 8;
const PNG_CHUNK_OVERHEAD = 12;
const PNG_RGBA = 6;

/**
 * What a row filter predicts for a byte (PNG specification, section 9).
 * @param {number} filter
 * @param {number} left
 * @param {number} above
 * @param {number} corner
 */
function predict(filter, left, above, corner) {
  if (filter < 4) return [0, left, above, (left + above) >> 1][filter];
  const estimate = left + above - corner;
  /** @type {(best: number, next: number) => number} */
  const nearer = (best, next) =>
    Math.abs(estimate - next) < Math.abs(estimate - best) ? next : best;
  return nearer(nearer(left, above), corner);
}

/**
 * @param {Uint8Array} rows each a filter byte and then the row
 * @param {number} width
 * @param {number} height
 */
function unfilter(rows, width, height) {
  const stride = width * 4;
  const pixels = new Uint8Array(stride * height);
  for (let y = 0; y < height; y++) {
    const row = rows.subarray(y * (stride + 1));
    for (let x = 0, at = y * stride; x < stride; x++, at++) {
      const left = x >= 4 ? pixels[at - 4] : 0;
      const above = y > 0 ? pixels[at - stride] : 0;
      const corner = x >= 4 && y > 0 ? pixels[at - stride - 4] : 0;
      pixels[at] = row[1 + x] + predict(row[0], left, above, corner);
    }
  }
  return pixels;
}

/**
 * @param {string} base64
 * @returns {Promise<Picture>}
 */
async function decodePng(base64) {
  const bytes = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
  const view = new DataView(bytes.buffer);
  const [width, height] = [view.getUint32(16), view.getUint32(20)];
  const [depth, colorType, interlaced] = [bytes[24], bytes[25], bytes[28]];
  if (depth !== 8 || colorType !== PNG_RGBA || interlaced) {
    throw new Error("not a PNG file as texproof writes them");
  }
  const compressed = [];
  for (let at = PNG_SIGNATURE_SIZE; at < bytes.length;) {
    const size = view.getUint32(at);
    const type = String.fromCharCode(...bytes.subarray(at + 4, at + 8));
    if (type === "IDAT") compressed.push(bytes.subarray(at + 8, at + 8 + size));
    at += size + PNG_CHUNK_OVERHEAD;
  }
  // @ts-ignore: TypeScript 4.8, which Debian 12 has, does not know DecompressionStream
  const stream = new Blob(compressed).stream().pipeThrough(new DecompressionStream("deflate"));
  const rows = new Uint8Array(await new Response(stream).arrayBuffer());
  return { width, height, pixels: unfilter(rows, width, height) };
}
