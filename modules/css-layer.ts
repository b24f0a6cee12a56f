import { defineNuxtModule } from '@nuxt/kit'
import type { Plugin } from 'postcss'

const inLayer: Plugin = {
  postcssPlugin: 'in-layer',
  OnceExit(root, { AtRule }) {
    const rules = root.nodes.filter(node => node.type !== 'atrule' || !['import', 'charset'].includes(node.name))
    if (rules.length) root.append(new AtRule({ name: 'layer', params: 'shuffledeck' }).append(rules))
  },
}

/** Puts all of the page's CSS into one cascade layer, so that the plainest rule of a band's own sheet wins over it. */
export default defineNuxtModule({
  meta: { name: 'css-layer' },
  setup(_, nuxt) {
    nuxt.hook('vite:extend', ({ config }) => {
      const { plugins } = config.css!.postcss as { plugins: Plugin[] }
      plugins.unshift(inLayer)
    })
  },
})
