import { readFile } from 'node:fs/promises'
import { extensionOf } from '../types.ts'
import { type Fault, fault } from '../../system/fault.ts'
import { decodeText } from '../../system/text.ts'

/** HTML inside an SVG, and Inkscape's flowed text. A browser or Inkscape shows them, and the renderer does not. */
const UNDRAWN = /<((?:\w+:)?(?:foreignObject|flowRoot))\b[^<>]*(?<!\/)>([^]*?)<\/\1\s*>\s*(<(?!\/))?/g
const OPEN_SWITCH = /<(?:\w+:)?switch\b[^<>]*>\s*$/

export const withoutComments = (svg: string): string => svg.replace(/<!--[^]*?(?:-->|$)/g, '')

const showsSomething = (markup: string): boolean => /<img\b|>\s*[^<\s]|^\s*[^<\s]/.test(markup)

/** A warning, if a part of a picture will be missing from the card. A file that cannot be read fails later. */
export async function findUndrawnPart(path: string): Promise<Fault | undefined> {
  if (extensionOf(path) !== 'svg') return undefined
  const text = await readFile(path).then(bytes => decodeText(bytes).text).catch(() => '')
  const svg = withoutComments(text)
  for (const { 1: element, 2: content, 3: next, index } of svg.matchAll(UNDRAWN)) {
    const hasFallback = next && OPEN_SWITCH.test(svg.slice(Math.max(0, index - 200), index))
    if (hasFallback || !showsSomething(content!)) continue
    const advice = 'Turn its text into outlines, or export it as PNG.'
    return fault('undrawn-art', { element: element! }, `What the SVG holds in a <${element}> is not drawn. ${advice}`)
  }
  return undefined
}
