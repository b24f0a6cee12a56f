// The band's own style sheet, and the files that it refers to.
import { readFile, writeFile } from 'node:fs/promises'
import { join, parse, posix } from 'node:path'
import postcss, { type AtRule, CssSyntaxError, type Declaration, type Root } from 'postcss'
import parseValue, { type Node } from 'postcss-value-parser'
import { cleanCss } from '../../media/art/clean/css.ts'
import { cleanAddress } from '../../media/art/clean/picture.ts'
import { hashFile, hashValue } from '../../system/hash.ts'
import { InputError, type Report } from '../../system/problems.ts'
import type { AlbumSource } from '../../album/read/source.ts'
import type { AlbumFolder, AlbumPath } from '../../album/read/folder.ts'
import { decodeText } from '../../system/text.ts'
import { PICTURE_SETTINGS } from '../../media/settings.ts'
import { pressText } from '../text-file.ts'
import type { Tools } from '../tools.ts'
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
    return [...addressesIn(node.nodes, false), ...node.nodes.filter(({ type }) => type === 'string' && /image-set$/i.test(node.value))]
  })
}

function openReferred(folder: AlbumFolder, sheet: AlbumPath, address: string): Promise<AlbumPath> {
  const written = address.replace(/\\(?=[ ()'"])/g, '').replace(/(?:%[\da-f]{2})+/gi, code => Buffer.from(code.replaceAll('%', ''), 'hex').toString())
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
    report.error({ file, line: error.line, column: error.column }, `This is not valid CSS: ${error.reason}.`)
  }
}

/** @param importers The sheets that lead to this one. */
async function publishSheet(job: Job, sheet: AlbumPath, importers: string[] = []): Promise<string | undefined> {
  const { folder, report, publish } = job
  if (importers.includes(sheet.path)) throw new InputError(`${sheet.file} comes to import itself.`)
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

function publishOwnSheet({ values: { css }, sourceOf, folder }: AlbumSource, report: Report, publish: Publish): Promise<string | undefined> {
  return report.attempt(sourceOf('css'), async () => css && publishSheet({ folder, report, publish }, await folder.open(css)))
}

/** Reports all that `pressStyleSheet` would, and writes nothing. */
export function checkStyleSheet(source: AlbumSource, report: Report): Promise<unknown> {
  return publishOwnSheet(source, report, async (file, text) => {
    if (text === undefined) await readSheetFile(file)
    return ''
  })
}

async function pressSheetFile({ cache, media }: Tools, file: AlbumPath): Promise<string> {
  const { name: stem, ext } = parse(file.file)
  const key = hashValue(['sheet file', PICTURE_SETTINGS.revision, ext, await hashFile(file.path)])
  const entry = await cache.fetch(key, async (folder) => {
    const { bytes, extension } = await readSheetFile(file)
    const name = `file.${extension}`
    await writeFile(join(folder, name), bytes)
    return name
  })
  return media.addFile(stem, entry, entry.result)
}

export function pressStyleSheet(tools: Tools, source: AlbumSource): Promise<string | undefined> {
  return publishOwnSheet(source, tools.report, (file, text) =>
    text === undefined ? pressSheetFile(tools, file) : pressText(tools, parse(file.file).name, 'css', text))
}
