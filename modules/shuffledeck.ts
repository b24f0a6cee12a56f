import { hash } from 'node:crypto'
import { join } from 'node:path'
import { addPrerenderRoutes, addServerHandler, addTemplate, defineNuxtModule } from '@nuxt/kit'
import type { Nuxt } from '@nuxt/schema'
import { remove } from 'lodash-es'
import type { PageEntry, PageNode } from '../core/album/page.ts'
import type { Album } from '../core/album/pressed.ts'
import { isEditorRoute, PREVIEW_PATHS } from '../core/preview.ts'
import {
  cardRoute, EMBED_ROUTE, GALLERY_ROUTE, orderRoute, ORDERS_ROUTE, PAGE_FILE, pageRoute,
} from '../core/routes.ts'
import { ENGLISH } from '../text/catalogue/index.ts'
import type { Wording } from '../text/wording.ts'

export interface ModuleOptions {
  /** An album that the caller has pressed, and whose media it will publish. Without it, the project's root is pressed. */
  album?: Album
  /** That album's */
  wording?: Wording
  pages?: (PageEntry & { nodes: PageNode[] })[]
  /** The page learns it as `runtimeConfig.app.buildId`. */
  releaseId?: string
  /** Its base is a placeholder, which the caller replaces. */
  isMovable?: boolean
  /** Builds one page for any album, which the live preview's server then supplies. */
  isPreview?: boolean
}

/** For `nuxt dev` in a checkout, which is how the page itself is worked on. */
async function pressRoot(nuxt: Nuxt): Promise<Pick<ModuleOptions, 'album' | 'wording' | 'pages'>> {
  const [{ pressAlbum }, { openWorkDir }] = await Promise.all([import('../press/site/press-album.ts'), import('../press/album/work-dir.ts')])
  const { album, wording, pages, media } = await pressAlbum(nuxt.options.rootDir)
  const dir = join(await openWorkDir(nuxt.options.rootDir), 'public')
  await media.copyTo(dir)
  nuxt.hook('nitro:config', config => void (config.publicAssets ??= []).push({ dir }))
  return { album, wording, pages }
}

export default defineNuxtModule<ModuleOptions>({
  meta: { name: 'shuffledeck', configKey: 'shuffledeck' },
  async setup({ releaseId, isPreview = false, isMovable = false, ...given }, nuxt) {
    const { options } = nuxt
    const pressed = given.album || isPreview || options._prepare ? given : await pressRoot(nuxt)
    const { album, wording = ENGLISH, pages: ownPages = [] } = pressed
    // In the page's script, so that a site ships one language, and none of it before the first sound.
    addTemplate({ filename: 'wording.json', write: true, getContents: () => JSON.stringify(wording) })
    options.vite.define = {
      ...options.vite.define,
      'import.meta.env.SHUFFLEDECK_PREVIEW': isPreview,
      'import.meta.env.SHUFFLEDECK_MOVABLE': isMovable,
    }
    nuxt.hook('pages:extend', (pages) => {
      if (!isPreview) remove(pages, ({ path }) => isEditorRoute(path))
      // One component for both, so that the address can change under the table without laying it anew.
      pages.push({ name: 'order', path: `${ORDERS_ROUTE}:page()`, file: join(options.rootDir, 'pages/index.vue') })
      // Some hosts, such as itch.io, open a page by the name of its file.
      for (const page of pages) page.alias = `${page.path.replace(/\/$/, '')}/${PAGE_FILE}`
    })
    if (isPreview) {
      options.runtimeConfig.public.albumFile = PREVIEW_PATHS.album
      const previewApp = join(options.rootDir, 'components/preview/PreviewApp.vue')
      nuxt.hook('app:resolve', app => void (app.mainComponent = previewApp))
    }
    if (!album) return

    if (releaseId) options.runtimeConfig.app.buildId = releaseId
    // content.config.ts and first-paint.ts read them here.
    options.shuffledeck = { album, wording, pages: ownPages }
    const albumFile = `media/album.${hash('sha256', JSON.stringify(album)).slice(0, 10)}.json`
    options.runtimeConfig.public.albumFile = albumFile
    addServerHandler({ route: `/${albumFile}`, handler: join(options.rootDir, 'server/album.ts') })
    for (const page of ownPages) {
      addServerHandler({ route: `/${page.file}`, handler: join(options.rootDir, 'server/page.ts') })
      addPrerenderRoutes([`/${page.file}`, pageRoute(page)])
    }
    const cardRoutes = album.cards.flatMap(({ page, formerPages = [] }) => [page, ...formerPages].map(page => cardRoute({ page })))
    addPrerenderRoutes([`/${albumFile}`, '/', EMBED_ROUTE, GALLERY_ROUTE, ...cardRoutes, ...album.orders.map(orderRoute)])
  },
})
