import { type AsyncComponentLoader, type Component, defineAsyncComponent } from 'vue'
import { type Notice, useNotice } from './useNotice.ts'

export const NOT_LOADED: Notice = { text: 'That part of the site did not load. Check the connection, and reload the page.' }

/** Makes components whose code is fetched when they are first shown. If that fails, the listener is told. */
export function useLazy(onFailure: () => void): (loader: AsyncComponentLoader) => Component {
  const { tell } = useNotice()
  return loader => defineAsyncComponent({
    loader,
    suspensible: false,
    onError(_error, _retry, fail) {
      fail()
      onFailure()
      tell(NOT_LOADED)
    },
  })
}
