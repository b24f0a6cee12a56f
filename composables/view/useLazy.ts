import { type AsyncComponentLoader, type Component, defineAsyncComponent } from 'vue'
import { useAlbum } from '../album/useAlbum.ts'
import { useText } from '../album/useText.ts'
import { reportLoading } from './reportLoading.ts'
import { useNotice } from './useNotice.ts'

/**
 * Makes a component whose code is fetched when it is first shown. If that fails, the listener is told.
 * @param putAway Stops showing the component, and returns what shows it again.
 */
export function useLazy(loader: AsyncComponentLoader, putAway: () => () => void): Component {
  const report = reportLoading(useNotice(), useText(), useAlbum().baseUrl)
  return defineAsyncComponent({
    async loader() {
      const component = await loader()
      report.loaded()
      return component
    },
    suspensible: false,
    onError(_error, _retry, fail) {
      fail()
      report.failed(putAway())
    },
  })
}
