import parseValue, { type Node } from 'postcss-value-parser'

/** Gives a `data:` address with its picture cleaned, and any other text as it is. */
export type CleanAddress = (address: string) => Promise<string>

const ESCAPE = /\\(?:([\da-f]{1,6})\s?|\r\n|[\n\r\f]|(.))/gis

const unescaped = (text: string): string => text.replace(ESCAPE, (_, code?: string, letter: string = '') =>
  code ? String.fromCodePoint(Math.min(Number.parseInt(code, 16), 0x10FFFF)) : letter)

/** A licence may ask that its notice is kept, and such a comment starts with "!". */
const isPrivate = (node: Node): boolean => node.type === 'comment' && !node.value.startsWith('!')

function wouldRunTogether(before?: Node, after?: Node): boolean {
  return before?.type === 'word' && /[\w%]$/.test(before.value) && /^[\w.-]/.test(after?.value ?? '')
}

async function cleanNodes(nodes: Node[], cleanAddress: CleanAddress): Promise<Node[]> {
  const kept: Node[] = []
  for (const [index, node] of nodes.entries()) {
    if (isPrivate(node)) {
      // An empty one still parts two words.
      if (wouldRunTogether(kept.at(-1), nodes[index + 1])) kept.push({ ...node, value: '' })
      continue
    }
    if (node.type === 'function') node.nodes = await cleanNodes(node.nodes, cleanAddress)
    if (node.type === 'string' || node.type === 'word') {
      const address = unescaped(node.value)
      const clean = await cleanAddress(address)
      if (clean !== address) node.value = clean
    }
    kept.push(node)
  }
  return kept
}

/** Takes the comments out of any piece of CSS, and cleans the pictures that are written into it. */
export const cleanCss = async (css: string, cleanAddress: CleanAddress): Promise<string> =>
  parseValue.stringify(await cleanNodes(parseValue(css).nodes, cleanAddress))
