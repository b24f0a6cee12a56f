import { type AsyncComponentLoader, type Component, defineAsyncComponent } from 'vue'
import { useText } from '../album/useText.ts'
import { useNotice } from './useNotice.ts'

/** Makes components whose code is fetched when they are first shown. If that fails, the listener is told. */
export function useLazy(onFailure: () => void): (loader: AsyncComponentLoader) => Component {
  const { tell } = useNotice()
  const { t } = useText()
  return loader => defineAsyncComponent({
    loader,
    suspensible: false,
    onError(_error, _retry, fail) {
      fail()
      onFailure()
      tell({ kind: 'notLoaded', text: t('partNotLoaded') })
    },
  })
}
