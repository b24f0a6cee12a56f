// Markdown as people type it and as note-taking programs save it, rewritten as CommonMark.
import type { Nodes } from 'mdast'

const TITLE = String.raw`(?:[ \t]+(?:"[^"\n]*"|'[^'\n]*'))?`
const SIZE = String.raw`(?:[ \t]+=\d*x\d*)?`
/** It may hold spaces, and brackets in pairs, as "band photo (2).png" does. */
const FILE = String.raw`(?!<)(?:[^()\n"]|\([^()\n]*\)){1,300}?\.[a-z\d]{2,5}(?:#[^\s()]*)?`
const TARGET = new RegExp(String.raw`(?<!\\)(?<=\])\([ \t]*(${FILE})${SIZE}${TITLE}[ \t]*\)`, 'gi')
const DEFINITION = new RegExp(String.raw`^(\[[^\]^\n]+\]:[ \t]*)(${FILE})${TITLE}[ \t]*$`, 'gim')
const WIKI_PICTURE = /!\[\[([^[\]|\n]+)(?:\|([^[\]\n]*))?\]\]/g
/** CommonMark ends one at a blank line, unless it starts its own line. */
const LONG_COMMENT = /<!--(?:(?!-->|<!--)[^])*\n[ \t]*\n(?:(?!-->|<!--)[^])*-->/g

const OBSIDIAN_COMMENT = /%%[^]*?%%/g

const blanked = (comment: string): string => comment.replace(/[^\n]/g, '')

const asTarget = (path: string): string => /[\s\\]/.test(path) ? `<${path.replace(/\\(?![_*()[\]])/g, '/')}>` : path

const tightenProse = (text: string): string => text
  .replace(LONG_COMMENT, blanked)
  .replace(OBSIDIAN_COMMENT, blanked)
  .replace(WIKI_PICTURE, (_, path: string, alt: string = '') => `![${alt.replace(/^[\dx]+$/, '')}](<${path.trim()}>)`)
  .replace(TARGET, (_, path: string) => `(${asTarget(path)})`)
  .replace(DEFINITION, (_, label: string, path: string) => label + asTarget(path))

function codeIn(node: Nodes): Nodes[] {
  if (node.type === 'code' || node.type === 'inlineCode') return [node]
  return 'children' in node ? node.children.flatMap(codeIn) : []
}

/**
 * Every line keeps its number, and code stays as it is.
 * @param root The text as CommonMark reads it.
 */
export function tightenMarkdown(text: string, root: Nodes): string {
  let tightened = ''
  let done = 0
  for (const { position } of codeIn(root)) {
    const { start, end } = position!
    tightened += tightenProse(text.slice(done, start.offset)) + text.slice(start.offset, end.offset)
    done = end.offset!
  }
  return tightened + tightenProse(text.slice(done))
}
