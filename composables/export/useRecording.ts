import { computed, onMounted, onUnmounted, type Ref, shallowRef } from 'vue'
import { useText } from '../album/useText.ts'
import { type Album, type Card, cardsInDeck, type Fault, type Frames } from '../../core/index.ts'
import { CardLoadError, type Plan, planRecording, record } from '../../core/export/index.ts'
import type { Text } from '../../text/format.ts'
import type { LineName } from '../../text/wording.ts'
import { useAlbum } from '../album/useAlbum.ts'
import { useDeck } from '../player/useDeck.ts'
import { type Notice, useNotice } from '../view/useNotice.ts'
import { useView } from '../view/useView.ts'
import { download, offerInShareSheet, type SavingWay, savingWayFor } from './saving.ts'

export type Recording = { plan: Plan } & (
  | { status: 'running', recorded: Frames }
  | { status: 'ready', file: File, url: string }
  | { status: 'failed', message: string }
)

export interface Recorder {
  recording: Readonly<Ref<Recording | undefined>>
  /** With none, the work does not start by itself. */
  way: Readonly<Ref<SavingWay>>
  /** The order that the dialog is about */
  order: () => readonly Card[]
  /** The table now has another order than the recording. */
  isOutdated: Readonly<Ref<boolean>>
  /** Records the table's order, in place of any other. */
  start: () => void
  /** Records the same order again. */
  retry: () => void
  cancel: () => void
  /** Hands the finished file over. */
  save: () => Promise<void>
  /** For a browser that was wrongly taken for one that cannot download */
  tryAnyway: () => void
}

// These outlive the dialog: as with any download, closing it does not throw the work away.
const recording = shallowRef<Recording>()
const way = shallowRef(savingWayFor(new File([], 'order.mp3', { type: 'audio/mpeg' })))
let job: AbortController | undefined

const ADVICE: Record<Fault, LineName> = {
  network: 'adviceNetwork', server: 'adviceServer', missing: 'adviceMissing', damaged: 'adviceDamaged',
}

function explain(error: unknown, t: Text['t']): string {
  if (error instanceof CardLoadError) {
    return `${t('fileLacksCard', { title: error.card.title })} ${t(ADVICE[error.fault])}`
  }
  return t(error instanceof DOMException && error.name === 'NotReadableError' ? 'noRoomForFile' : 'fileFailed')
}

function cancel(): void {
  job?.abort()
  if (recording.value?.status === 'ready') URL.revokeObjectURL(recording.value.url)
  recording.value = undefined
}

/** For the Download dialog, whose opening starts the work. While it is closed, notices tell how the work goes. */
export function useRecording(): Recorder {
  const { album, baseUrl, session } = useAlbum()
  const { t } = useText()
  const { state } = useDeck()
  const { dialog, subject, showDialog } = useView()
  const { tell, withdraw } = useNotice()

  const order = (): readonly Card[] => subject.value ?? state.value!.front.deal.cards
  const cardsOf = ({ tracks }: Plan): Card[] => tracks.map(({ card }) => card)
  // From the player itself, which may have taken a release that the page does not show yet
  const newestAlbum = (): Album => session!.player.snapshot.album
  const isOutdated = computed(() => {
    if (!recording.value) return false
    const recorded = cardsOf(recording.value.plan)
    const wanted = cardsInDeck(order(), album.value.cards)
    return recorded.length !== wanted.length || recorded.some((card, index) => card !== wanted[index])
  })

  function tellIfClosed(notice: Omit<Notice, 'kind'>): void {
    if (dialog.value !== 'download') tell({ kind: 'download', ...notice })
  }

  async function save(): Promise<void> {
    if (recording.value?.status !== 'ready') return
    const { file, url, plan } = recording.value
    if (way.value === 'download') return download(url, file.name)
    if (await offerInShareSheet(file)) return
    way.value = 'none'
    showDialog('download', cardsOf(plan))
  }

  function deliver(): void {
    // The share sheet opens only within a tap, and a browser may refuse a download that no tap has just asked for.
    const isDownload = way.value === 'download'
    if (isDownload) void save()
    const action = { label: t(isDownload ? 'saveAgain' : 'save'), run: () => void save() }
    tellIfClosed({ text: t(isDownload ? 'fileReady' : 'readyToSave'), action })
  }

  async function run(cards: readonly Card[]): Promise<void> {
    cancel()
    const recordedAlbum = newestAlbum()
    const plan = planRecording(cardsInDeck(cards, recordedAlbum.cards))
    const { signal } = job = new AbortController()
    const onProgress = (recorded: Frames): void => {
      if (!signal.aborted) recording.value = { status: 'running', plan, recorded }
    }
    onProgress(0)
    try {
      const file = await record({ album: recordedAlbum, baseUrl, plan, signal, onProgress })
      recording.value = { status: 'ready', plan, file, url: URL.createObjectURL(file) }
      deliver()
    }
    catch (error) {
      // A new release may have taken the files away.
      if (error instanceof CardLoadError) await session!.lookForRelease()
      if (signal.aborted) return
      if (newestAlbum() !== recordedAlbum) return run(cards)
      console.warn('The recording failed.', error)
      const message = explain(error, t)
      recording.value = { status: 'failed', plan, message }
      tellIfClosed({ text: message, action: { label: t('tryAgain'), run: () => showDialog('download', cards) } })
    }
  }

  const start = (): void => void run(order())
  const retry = (): void => void run(cardsOf(recording.value!.plan))

  function startUnlessMade(): void {
    const isAtHand = recording.value?.status === 'ready' && !isOutdated.value
    if (!isAtHand && recording.value?.status !== 'running') start()
  }

  function tryAnyway(): void {
    way.value = 'download'
    startUnlessMade()
    void save()
  }

  onMounted(() => {
    withdraw('download')
    if (way.value !== 'none') startUnlessMade()
  })
  onUnmounted(() => {
    if (recording.value?.status !== 'running') return
    tellIfClosed({ text: t('fileUnderWay'), action: { label: t('cancel'), run: cancel } })
  })

  return { recording, way, order, isOutdated, start, retry, cancel, save, tryAnyway }
}
