// The band's own style sheet, and the files that it refers to.
import { readFile } from 'node:fs/promises'
import { posix } from 'node:path'
import { unescape } from 'node:querystring'
import postcss, { type AtRule, CssSyntaxError, type Declaration, type Root } from 'postcss'
import parseValue, { type Node } from 'postcss-value-parser'
import { cleanCss } from '../media/art/clean/css.ts'
import { cleanAddress } from '../media/art/clean/picture.ts'
import { fault } from '../system/fault.ts'
import { InputError, type Report } from '../system/problems.ts'
import { decodeText } from '../system/text.ts'
import type { AlbumFolder, AlbumPath } from './read/folder.ts'
import type { AlbumSource } from './read/source.ts'
import { readSheetFile } from './sheet-file.ts'

/** Gives the file's path from the site's root. A style sheet comes with its new text. */
type Publish = (file: AlbumPath, text?: string) => Promise<string>

interface Job {
  folder: AlbumFolder
  report: Report
  publish: Publish
}

/** On the web, inside the sheet or inside the page */
const ELSEWHERE = /^(?:[a-z][a-z\d+.-]+:|\/\/|#|$)/i

/** The parts of a value that are addresses */
function addressesIn(nodes: Node[], isImport: boolean): Node[] {
  return nodes.flatMap((node, index) => {
    if (node.type !== 'function') return isImport && !index && node.type === 'string' ? [node] : []
    if (/^url$/i.test(node.value)) return node.nodes.slice(0, 1)
    const inSet = /image-set$/i.test(node.value) ? node.nodes.filter(({ type }) => type === 'string') : []
    return [...addressesIn(node.nodes, false), ...inSet]
  })
}

function openReferred(folder: AlbumFolder, sheet: AlbumPath, address: string): Promise<AlbumPath> {
  const written = unescape(address.replace(/\\(?=[ ()'"])/g, ''))
  return folder.open(written.startsWith('/') ? written : posix.join(posix.dirname(sheet.file), written))
}

async function parseSheet({ file, path }: AlbumPath, report: Report): Promise<Root | undefined> {
  const text = await report.attempt({ file }, async () => decodeText(await readFile(path)).text)
  try {
    // A source map that the sheet names may lie anywhere.
    return text === undefined ? undefined : postcss.parse(text, { map: { prev: false } })
  }
  catch (error) {
    if (!(error instanceof CssSyntaxError)) throw error
    const { line, column, reason } = error
    report.error({ file, line, column }, fault('bad-style-sheet', { reason }, `This is not valid CSS: ${reason}.`))
  }
}

/** @param importers The sheets that lead to this one. */
async function publishSheet(job: Job, sheet: AlbumPath, importers: string[] = []): Promise<string | undefined> {
  const { folder, report, publish } = job
  if (importers.includes(sheet.path)) {
    throw new InputError(fault('bad-style-sheet', { reason: 'circle' }, `${sheet.file} comes to import itself.`))
  }
  const root = await parseSheet(sheet, report)
  if (!root) return undefined
  const holders: (Declaration | AtRule)[] = []
  root.walkAtRules(/^import$/i, rule => void holders.push(rule))
  root.walkDecls(declaration => void holders.push(declaration))
  // It is published as UTF-8, whatever it was.
  root.walkAtRules(/^charset$/i, rule => void rule.remove())

  for (const holder of holders) {
    const isImport = holder.type === 'atrule'
    const value = parseValue(isImport ? holder.params : holder.value)
    const addresses = addressesIn(value.nodes, isImport).filter(node => !ELSEWHERE.test(node.value))
    for (const node of addresses) {
      const [, address = '', fragment = ''] = /^([^?#]*)[^#]*(.*)$/s.exec(node.value)!
      const { line, column } = holder.source!.start!
      const published = await report.attempt({ file: sheet.file, line, column }, async () => {
        const file = await openReferred(folder, sheet, address)
        if (isImport) return publishSheet(job, file, [...importers, sheet.path])
        return report.attempt({ file: file.file }, () => publish(file))
      })
      // All lie in one folder.
      node.value = posix.basename(published ?? '') + fragment
    }
    if (addresses.length) holder.assign({ [isImport ? 'params' : 'value']: String(value) })
  }
  const text = await report.attempt({ file: sheet.file }, () => cleanCss(String(root), cleanAddress))
  return text === undefined ? undefined : publish(sheet, `@charset "UTF-8";\n${text}`)
}

export async function publishOwnSheet(
  { values: { css }, sourceOf, folder }: AlbumSource, report: Report, publish: Publish,
): Promise<string | undefined> {
  if (!css) return undefined
  return report.attempt(sourceOf('css'), async () => publishSheet({ folder, report, publish }, await folder.open(css)))
}

/** Reports all that `pressStyleSheet` would, and writes nothing. */
export function checkStyleSheet(source: AlbumSource, report: Report): Promise<unknown> {
  return publishOwnSheet(source, report, async (file, text) => {
    if (text === undefined) await readSheetFile(file)
    return ''
  })
}
