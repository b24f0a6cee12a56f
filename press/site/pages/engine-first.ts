// Gives a page that has a Play button its engine and its table, so that the first sound and the first turn need no
// script from the host.
import {
  DEFERRED_HREF, START_DATA_ID, type StartData, STARTING_UP, TABLE_DATA_ID, type TableData,
} from '../../../startup/handover.ts'
import { inlineJson, makeClockEarly, preloadProbe } from '../../../startup/head-script.ts'
import { compileWithEngine } from '../../../modules/lib/compile.ts'
import { rewrite } from './rewrite.ts'

export interface FirstScripts {
  engine: string
  table: string
  /** The scripts that a throw needs, from the site's root, the entry first */
  hand: string[]
}

export interface InlineData {
  start: StartData
  table: Omit<TableData, 'scripts'>
}

const ENTRY_TAG = /<script type="module" src="([^"]+)"[^>]*><\/script>/
const PRELOAD_TAGS = /<link rel="modulepreload"[^>]*href="([^"]+)"[^>]*>/g
const OWN_STYLE_SHEETS = /<link rel="stylesheet" href=(?="[^"]*\/_nuxt\/)/g
/** Nuxt puts it straight after the page's markup. */
const AFTER_MARKUP = '<div id="teleports">'

async function compileInline(input: string): Promise<string> {
  const code = await compileWithEngine(input, 'iife')
  if (/<\/script|<!--/i.test(code)) throw new Error(`${input} holds text that would end its script element.`)
  return code
}

export const compileInlineScripts = async (): Promise<Omit<FirstScripts, 'hand'>> => ({
  engine: await compileInline('./startup/inline.ts'),
  table: await compileInline('./startup/inline-table.ts'),
})

const dataElement = (id: string, data: object): string =>
  `<script type="application/json" id="${id}">${inlineJson(data)}</script>`

/** Takes Vue's scripts out of the page. startup/first-files.ts loads them in their turn. */
export function putEngineFirst(html: string, code: FirstScripts, { start, table }: InlineData): string {
  const preloads = [...html.matchAll(PRELOAD_TAGS)].map(([, href]) => href!)
  const vue = [...new Set([ENTRY_TAG.exec(html)?.[1] ?? '', ...preloads])]
  const tableData: TableData = { ...table, scripts: { hand: code.hand, vue } }
  const scripts = [
    dataElement(START_DATA_ID, start), preloadProbe(start), makeClockEarly(), `<script>${code.engine}</script>`,
    dataElement(TABLE_DATA_ID, tableData), `<script>${code.table}</script>`,
  ].join('')
  const mark = `<script>document.documentElement.setAttribute("${STARTING_UP}","")</script>`
  let page = rewrite(html, ENTRY_TAG, () => mark)
  page = rewrite(page, PRELOAD_TAGS, () => '')
  // What has been prerendered has its styles in the page.
  page = page.replace(OWN_STYLE_SHEETS, `<link rel="stylesheet" ${DEFERRED_HREF}=`)
  return rewrite(page, AFTER_MARKUP, found => scripts + found)
}
