import { defineNuxtConfig } from 'nuxt/config'
import { TREESHAKE } from './modules/lib/compile.ts'

// Left alone, the table's code is split into a dozen files, and a slow link pays a round trip for every six.
const CHUNKS = [
  { name: 'entry', tags: ['$initial' as const] },
  { name: 'table', test: /TableRoom\.vue/ },
]

export default defineNuxtConfig({
  modules: ['./modules/shuffledeck.ts', './modules/css-layer.ts', '@nuxt/content'],
  // Explicit imports let a component be read, and tested, without Nuxt.
  components: false,
  imports: { autoImport: false },
  devtools: { enabled: false },
  app: {
    head: { viewport: 'width=device-width, initial-scale=1, viewport-fit=cover' },
  },
  css: ['~/assets/styles/theme.css', '~/assets/styles/base.css', '~/assets/styles/card.css'],
  content: { experimental: { sqliteConnector: 'native' }, build: { markdown: { highlight: false } } },
  runtimeConfig: { public: { albumFile: '' } },
  dir: { public: 'static' },
  srcDir: '.',
  sourcemap: false,
  // The pages that play are drawn before any style sheet is fetched.
  features: { inlineStyles: true },
  experimental: {
    appManifest: false,
    payloadExtraction: false,
    // By default, a script that fails to load reloads the page, which would cut the music off.
    emitRouteChunkError: 'manual',
    defaults: { nuxtLink: { prefetch: false } },
  },
  compatibilityDate: '2026-12-01',
  nitro: { prerender: { crawlLinks: false, failOnError: true } },
  vite: {
    // Howler without its plug-in for 3D sound
    resolve: { alias: { howler: 'howler/src/howler.core.js' } },
    $client: {
      build: { rolldownOptions: { treeshake: TREESHAKE, output: { codeSplitting: { groups: CHUNKS } } } },
    },
  },
  telemetry: false,
  hooks: {
    // A feature's code is fetched when it is used, and not while the first sound is on its way.
    'build:manifest': (manifest) => {
      for (const chunk of Object.values(manifest)) chunk.prefetch = false
    },
    // Nuxt Content brings components for Markdown. The band's pages have a renderer of their own, which runs no HTML.
    'components:extend': (components) => {
      for (const component of components) component.global = false
    },
  },
})
