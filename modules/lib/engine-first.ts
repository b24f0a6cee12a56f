// Gives a page that has a Play button its engine, so that the first sound needs no script from the host.
import { join } from 'node:path'
import { BACK_FIRST, DEFERRED_HREF, SOUND_FIRST, START_DATA_ID, type StartData } from '../../startup/handover.ts'
import { inlineJson } from '../../startup/head-script.ts'
import { compileWithEngine } from './compile.ts'
import { rewrite } from './rewrite.ts'

const ENTRY_TAG = /<script type="module" src="([^"]+)"[^>]*><\/script>/
const PRELOAD_TAGS = /<link rel="modulepreload"[^>]*href="([^"]+)"[^>]*>/g
const OWN_STYLE_SHEETS = /<link rel="stylesheet" href=(?="[^"]*\/_nuxt\/)/g
/** Nuxt puts it straight after the page's markup. */
const AFTER_MARKUP = '<div id="teleports">'

export async function compileEngine(rootDir: string): Promise<string> {
  const code = await compileWithEngine(join(rootDir, 'startup/inline.ts'), 'iife')
  if (/<\/script|<!--/i.test(code)) throw new Error('The engine holds text that would end its script element.')
  return code
}

/** Takes Vue's scripts out of the page. The engine loads them once the first sound has come. */
export function putEngineFirst(html: string, engine: string, data: Omit<StartData, 'scripts'>): string {
  const preloads = [...html.matchAll(PRELOAD_TAGS)].map(([, href]) => href!)
  const scripts = [...new Set([ENTRY_TAG.exec(html)?.[1] ?? '', ...preloads])]
  const marks = [SOUND_FIRST, BACK_FIRST].map(name => `document.documentElement.setAttribute("${name}","")`)
  const start = `<script type="application/json" id="${START_DATA_ID}">${inlineJson({ ...data, scripts })}</script>`
  let page = rewrite(html, ENTRY_TAG, () => `<script>${marks.join(';')}</script>`)
  page = rewrite(page, PRELOAD_TAGS, () => '')
  // What has been prerendered has its styles in the page.
  page = page.replace(OWN_STYLE_SHEETS, `<link rel="stylesheet" ${DEFERRED_HREF}=`)
  return rewrite(page, AFTER_MARKUP, found => `${start}<script>${engine}</script>${found}`)
}
