import { useRouter } from '#imports'
import { useEventListener } from '@vueuse/core'
import { onMounted } from 'vue'
import { type Address, type AddressBar, type Arrival, asFolder, isPlayingRoute, wait } from '../../core/index.ts'
import type { Site } from '../album/useAlbum.ts'
import { useBackButton } from '../view/useBackButton.ts'
import type { View } from '../view/useView.ts'

const isSame = (a: Address, b: Address): boolean => asFolder(a.route) === asFolder(b.route) && a.fragment === b.fragment

/**
 * Tells how each new address was reached.
 * @param view Its overlays get entries in the history. An embed has none, since its history is its host page's.
 */
export function useAddress({ session, linkTo }: Site, onArrival: (arrival: Arrival) => void, view?: View): AddressBar {
  const router = useRouter()
  const backButton = view && useBackButton(view)
  let current = session?.address ?? { route: '/', fragment: '' }
  let isPasted = false
  let rewritten: Address | undefined

  // An entry that the site did not make has no state.
  useEventListener('popstate', ({ state }) => isPasted = !state, { capture: true })

  // The router may hear of a step in the history first. It must not arrive before our own listeners have heard too.
  onMounted(() => {
    let allHaveHeard: Promise<void> | undefined
    router.options.history.listen(() => {
      allHaveHeard = wait(0)
    })
    router.beforeResolve(() => allHaveHeard)
  })

  function arrivalAt(address: Address): Arrival {
    // The entry below an overlay's may hold an earlier order's address.
    const hasClosedOverlay = backButton?.takeClosing()
    if (hasClosedOverlay || isSame(address, current) || (rewritten && isSame(address, rewritten))) return 'stayed'
    return isPasted ? 'pasted' : 'navigated'
  }

  onMounted(() => router.afterEach(({ path, hash }, _from, failure) => {
    if (failure) return
    const address = { route: path, fragment: hash }
    const arrival = arrivalAt(address)
    current = address
    isPasted = false
    rewritten = undefined
    if (arrival === 'navigated') backButton?.leavePage()
    onArrival(arrival)
  }))

  return {
    current: () => current,
    rewrite(address) {
      const { query } = router.currentRoute.value
      const to = { path: linkTo(asFolder(address.route)), query, hash: address.fragment }
      if (isPlayingRoute(asFolder(address.route))) {
        rewritten = address
        void router.replace(to)
      }
      else {
        // Behind the router's back, since it would scroll the page that is being read.
        current = address
        router.options.history.replace(router.resolve(to).fullPath)
      }
    },
  }
}
