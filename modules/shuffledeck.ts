import { join } from 'node:path'
import { addTemplate, defineNuxtModule } from '@nuxt/kit'
import type { Nuxt } from '@nuxt/schema'
import { remove } from 'lodash-es'
import { isEditorRoute, PREVIEW_PATHS } from '../core/preview.ts'
import { ORDERS_ROUTE, PAGE_FILE } from '../core/routes.ts'
import type { Content } from '../press/site/press-album.ts'
import { ENGLISH } from '../text/catalogue/index.ts'
import type { Wording } from '../text/wording.ts'

/** All that the page's compiled code depends on, beside its source and its packages */
export interface Variant {
  wording?: Wording
  /** Its base is a placeholder, which the caller replaces. */
  isMovable?: boolean
  /** One page for any album, which the live preview's server then supplies */
  isPreview?: boolean
}

export interface ModuleOptions extends Variant {
  /** content.config.ts reads it from Nuxt's options. */
  content?: Content
}

/** For `nuxt dev` in a checkout, which is how the page itself is worked on. */
async function pressRoot(nuxt: Nuxt): Promise<Wording> {
  const { pressAlbum } = await import('../press/site/press-album.ts')
  const { WORK_FOLDER } = await import('../press/album/layout.ts')
  const { options } = nuxt
  const { album, albumFile, pages, wording, media } = await pressAlbum(options.rootDir)
  const dir = join(options.rootDir, WORK_FOLDER, 'public')
  await media.copyTo(dir)
  nuxt.hook('nitro:config', config => void (config.publicAssets ??= []).push({ dir }))
  options.runtimeConfig.public.albumFile = albumFile
  options.shuffledeck = { content: { album, albumFile, pages } }
  return wording
}

export default defineNuxtModule<ModuleOptions>({
  meta: { name: 'shuffledeck', configKey: 'shuffledeck' },
  async setup({ wording = ENGLISH, isPreview = false, isMovable = false }, nuxt) {
    const { options } = nuxt
    if (options.dev && !options._prepare) wording = await pressRoot(nuxt)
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
  },
})
