// Adds to each rendered page all that has to work before Vue does.
import { escape } from 'lodash-es'
import { facesOf, outlineOf } from '../../../core/album/outline.ts'
import type { Album } from '../../../core/album/pressed.ts'
import { isPlayingRoute, orderAt, PAGE_FILE } from '../../../core/routes.ts'
import { headScripts, MESSAGE_STYLE } from '../../../startup/head-script.ts'
import { themeCss } from '../../../startup/theme.ts'
import type { Text } from '../../../text/format.ts'
import { type FirstScripts, putEngineFirst } from './engine-first.ts'
import { rewrite } from './rewrite.ts'

interface Site {
  album: Album
  albumFile: string
  base: string
  text: Text
  scripts: FirstScripts
}

/** A host serves these at any address. */
export const FALLBACK_PAGES = ['200.html', '404.html']

/** The time in Nuxt's payload. The page asks only whether there is one, and it would make every build differ. */
const RENDERED_AT = /(?<=id="__NUXT_DATA__">\[\{"prerenderedAt":1,[^}]*\},)\d+/
/** Before any address in the head */
const CHARSET_TAG = '<meta charset="utf-8">'
const NOT_FOUND_PAGE = '/404.html'

function addMessages(html: string, fileName: string, { t }: Text): string {
  const isFolderPage = fileName.endsWith(`/${PAGE_FILE}`)
  const failure = t(fileName === NOT_FOUND_PAGE ? 'pageNotFound' : 'pageNotLoaded')
  const scripts = headScripts({ oldBrowser: t('oldBrowser'), failure, isFolderPage })
  const message = escape(fileName === NOT_FOUND_PAGE ? failure : t('needsScripts'))
  const style = `${MESSAGE_STYLE};position:relative`
  const page = rewrite(html, CHARSET_TAG, tag => tag + scripts)
  return rewrite(page, '<body>', tag => `${tag}<noscript><p style="${style}">${message}</p></noscript>`)
}

/** Nuxt leaves a page for any address empty, and so it would be white until its scripts had run. */
const addTheme = (html: string, album: Album, base: string): string =>
  rewrite(html, '</head>', tag => `<style>${themeCss(album, base)}html{background:var(--color-table)}</style>${tag}`)

/** @param fileName From the site's root, with its leading slash */
export function finishPage(html: string, fileName: string, { album, albumFile, base, text, scripts }: Site): string {
  const page = addMessages(rewrite(html, RENDERED_AT, () => '1'), fileName, text)
  if (!fileName.endsWith(`/${PAGE_FILE}`)) return addTheme(page, album, base)
  const route = fileName.slice(0, -PAGE_FILE.length)
  if (!isPlayingRoute(route)) return page
  const named = orderAt(album, route)
  return putEngineFirst(page, scripts, {
    start: { base, albumFile, outline: outlineOf(album, named ? [named] : []) },
    table: { faces: facesOf(album), labels: { play: text.t('play'), pause: text.t('pause') } },
  })
}
