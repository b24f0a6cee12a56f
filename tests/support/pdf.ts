import { readFileSync } from 'node:fs'
import { inflateSync } from 'node:zlib'

/** The matrix that does `first`, and then `second` */
const times = ([a, b, c, d, e, f], [A, B, C, D, E, F]) =>
  [a * A + b * C, a * B + b * D, c * A + d * C, c * B + d * D, e * A + f * C + E, e * B + f * D + F]

/** In inches: each picture's middle, from the page's bottom left, and the way from its foot to its top */
function picturesIn(content) {
  const pictures = []
  const matrices = [[1 / 72, 0, 0, 1 / 72, 0, 0]]
  for (const line of content.split('\n')) {
    if (line === 'q') matrices.push(matrices.at(-1))
    if (line === 'Q') matrices.pop()
    if (line.endsWith(' cm')) matrices.push(times(line.split(' ').map(Number), matrices.pop()))
    if (!line.endsWith(' Do')) continue
    const [a, b, c, d, e, f] = matrices.at(-1)
    pictures.push({ x: e + (a + c) / 2, y: f + (b + d) / 2, up: [c, d], width: Math.hypot(a, b) })
  }
  return pictures
}

/** Reads the pages of a file from PDFKit. Sizes are in inches. */
export function pagesOf(path) {
  const text = readFileSync(path, 'latin1')
  const pages = text.matchAll(/\/Type \/Page\n[^]*?\/MediaBox \[0 0 (\S+) (\S+)\]\n\/Contents (\d+)/g)
  return [...pages].map(([, width, height, id]) => {
    const [, stream] = new RegExp(`\\n${id} 0 obj[^]*?stream\\n([^]*?)\\nendstream`).exec(text)
    const content = inflateSync(Buffer.from(stream, 'latin1')).toString('latin1')
    return { width: width / 72, height: height / 72, content, pictures: picturesIn(content) }
  })
}
