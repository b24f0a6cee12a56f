import type { Album } from '../../../core/album/pressed.ts'

/** Smaller icons are for tabs and for iOS, which the page's head names. */
const SMALLEST_APP_ICON = 192

/** The id is the site's folder, so each album on a host is an app of its own. Left out, it is `start_url`. */
export function manifestOf({ title, artist, description, lang, style, icons }: Album, base?: string): string {
  const folder = base ?? './'
  const table = style.properties['--color-table']
  return JSON.stringify({
    id: base,
    scope: folder,
    start_url: folder,
    name: [title, artist].filter(Boolean).join(' · '),
    short_name: title,
    description,
    lang,
    categories: ['music'],
    display: 'standalone',
    background_color: table,
    theme_color: table,
    icons: icons.filter(({ size }) => size >= SMALLEST_APP_ICON)
      .map(({ size, file, purpose }) => ({ src: folder + file, sizes: `${size}x${size}`, type: 'image/png', purpose })),
  })
}
