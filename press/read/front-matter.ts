// The keys between two lines of dashes at the top of a Markdown file. Only plain values are read.
import { InputError } from '../problems.ts'

export interface FrontMatter {
  title?: string
  isDraft: boolean
  /** The text, with blank lines in the place of the keys, so that messages give the right line */
  body: string
}

const BLOCK = /^\s*---[ \t]*\n([^]*?\n)(?:---|\.\.\.)[ \t]*(?:\n|$)/
const KEY_LINE = /^([^\s:#][^:\n]*):(?:[ \t]+(.*))?$/gm

function plainValue(written: string = ''): string {
  const quoted = /^(["'“‘])(.*)["'”’]\s*(?:#.*)?$/.exec(written)?.[2]
  return (quoted ?? written.replace(/(?:^|\s)#.*/, '')).trim()
}

export function readFrontMatter(text: string): FrontMatter {
  const [block = '', lines = ''] = BLOCK.exec(text) ?? []
  const keys = new Map([...lines.matchAll(KEY_LINE)].map(([, key, value]) => [key!.toLowerCase(), plainValue(value)]))
  // With no key, they are two rules with text between them.
  if (!keys.size) return { isDraft: false, body: text }
  const draft = keys.get('draft') || 'false'
  if (!/^(?:true|yes|false|no)$/i.test(draft)) throw new InputError(`"draft" must be true or false, but is ${draft}.`)
  const body = block.replace(/[^\n]/g, '') + text.slice(block.length)
  return { title: keys.get('title') || undefined, isDraft: /^[ty]/i.test(draft), body }
}
