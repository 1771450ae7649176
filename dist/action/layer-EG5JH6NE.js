import { createRequire as __createRequire } from 'node:module';
const require = __createRequire(import.meta.url);
const __filename = import.meta.filename, __dirname = import.meta.dirname;
import {
  TarReader,
  decompress
} from "./chunk-DHLE5RNZ.js";
import "./chunk-3WUSUJQ3.js";
import "./chunk-7HU5PCCV.js";
import "./chunk-QXHRTRRL.js";
import "./chunk-K3S6D2HI.js";

// src/core/registry/layer.ts
async function* layerEntries(blob) {
  const pieces = tarPieces(blob);
  async function* content(size) {
    for (let left = size; left > 0; ) {
      const piece = (await pieces.next()).value;
      left -= piece.length;
      yield piece;
    }
  }
  for await (const piece of pieces) {
    if (!Buffer.isBuffer(piece)) yield { ...piece, content: content(piece.size) };
  }
}
async function* tarPieces(blob) {
  const reader = new TarReader();
  for await (const chunk of decompress(blob)) {
    const pieces = [];
    reader.read(chunk, (piece) => pieces.push(piece));
    yield* pieces;
  }
  reader.end();
}
export {
  layerEntries
};
