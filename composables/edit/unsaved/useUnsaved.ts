// The one owner of all that has been typed or tapped and not saved. A form only shows it, and so may go at any time.
import { useEventListener, useWindowFocus } from '@vueuse/core'
import { isEqual } from 'lodash-es'
import { computed, inject, type InjectionKey, provide, ref, type Ref, shallowReactive, watch } from 'vue'
import {
  commandFor, followed, isAt, isInFile, isStale, type Refusal, savedAt, type Spot, type Unsaved,
} from '../../../core/edit/index.ts'
import { STOPPED } from '../session/requests.ts'
import type { Editor } from '../session/useEditor.ts'
import { useShelf } from './useShelf.ts'
import { awaitedStepOf, obstacleOf, withRisk } from './wording.ts'

export interface UnsavedStore {
  all: Readonly<Ref<Unsaved[]>>
  at: (spot: Spot) => Unsaved | undefined
  /** `was` counts only for the first change. By default it is what the file has. */
  change: (spot: Spot, content: Pick<Unsaved, 'value' | 'text' | 'was' | 'cards'>) => void
  /** It is saved when this page, or the next that is opened, can do so. */
  finish: (work: Unsaved) => void
  /** Tells whether it is in its file now. */
  save: (work: Unsaved) => Promise<boolean>
  /** Saves it over a change that came meanwhile. */
  overwrite: (work: Unsaved) => Promise<boolean>
  discard: (work: Unsaved) => void
  /** Stores it as it is. */
  keep: (work: Unsaved) => void
  isSending: (work: Unsaved) => boolean
  isStale: (work: Unsaved) => boolean
  /** Why it is not saved. There is no reason while it is being made, or is on its way. */
  reasonOf: (work: Unsaved) => string | undefined
}

const UNSAVED: InjectionKey<UnsavedStore> = Symbol('unsaved')

export function provideUnsaved(editor: Pick<Editor, 'view' | 'isReady' | 'isStopped' | 'perform'>): UnsavedStore {
  const { view, isReady, isStopped } = editor
  const shelf = useShelf(() => isReady.value ? view.value.albumId : undefined)
  const sending = shallowReactive(new Map<string, Promise<boolean>>())
  /** The id of the piece that is being typed or tapped */
  const inHand = ref<string>()
  const madeHere = new Set<string>()

  const isSending = ({ id }: Unsaved): boolean => sending.has(id)
  const isDone = (work: Unsaved): boolean => !!work.isDue && !isSending(work) && isInFile(work, view.value)
  const all = computed(() => shelf.all.value.map(work => followed(work, view.value)).filter(work => !isDone(work)))
  const byId = (id: string): Unsaved | undefined => all.value.find(work => work.id === id)
  const at = (spot: Spot): Unsaved | undefined => all.value.find(work => isAt(work, spot))
  const files = computed(() => isReady.value ? [view.value.album, ...view.value.cards] : [])

  const change: UnsavedStore['change'] = (spot, content) => {
    const earlier = at(spot)
    const id = earlier?.id ?? `${Date.now()}-${crypto.randomUUID()}`
    const { was } = earlier ?? { was: savedAt(spot, view.value), ...content }
    shelf.put(followed({ ...spot, ...content, id, was }, view.value))
    inHand.value = id
    madeHere.add(id)
  }

  function finish(work: Unsaved): void {
    if (inHand.value === work.id) inHand.value = undefined
    shelf.put({ ...work, isDue: true })
  }

  function takeRefusal(work: Unsaved, { message, code }: Refusal): void {
    if (isStale(work, view.value) || work.lacks) return
    // Where all could be read, the value itself is at fault, and is not sent again unasked.
    const mayPass = code === 'stopped' || files.value.some(({ values }) => !values)
    shelf.put({ ...work, refusal: message, isDue: mayPass })
  }

  async function send(id: string, isUnasked: boolean): Promise<boolean> {
    let sent: Unsaved | undefined
    const { refusal } = await editor.perform(() => {
      const work = byId(id)
      const command = work && commandFor(work, view.value)
      if (command) sent = work
      return command
    }, { keepsNotice: isUnasked })
    const now = byId(id)
    if (!sent || !now) return false
    const hasGoneOn = !isEqual([now.value, now.text], [sent.value, sent.text])
    if (refusal && !hasGoneOn) takeRefusal(now, refusal)
    if (refusal) return false
    if (hasGoneOn) shelf.put({ ...now, was: savedAt(now, view.value) })
    else shelf.drop(id)
    return !hasGoneOn
  }

  async function sendInTurn(id: string, isUnasked: boolean = false): Promise<boolean> {
    // One at a time, since each says which value it replaces.
    while (sending.has(id)) await sending.get(id)
    const work = byId(id)
    if (!work) {
      shelf.drop(id)
      return true
    }
    if (!commandFor(work, view.value)) return false
    sending.set(id, send(id, isUnasked).finally(() => sending.delete(id)))
    return sending.get(id)!
  }

  function save(work: Unsaved): Promise<boolean> {
    finish(work)
    return sendInTurn(work.id)
  }

  function reasonOf(work: Unsaved): string | undefined {
    if (isSending(work)) return work.refusal && withRisk(work, work.refusal)
    const stopped = isStopped.value && work.isDue ? STOPPED : undefined
    const awaited = inHand.value === work.id && work.kind !== 'draft' ? undefined : awaitedStepOf(work)
    const reason = obstacleOf(work, view.value) ?? stopped ?? work.refusal ?? awaited
    return reason && withRisk(work, reason)
  }

  // A box that goes with its card has no spot left to save.
  const isCutOff = ({ id, kind, lacks, isDue, refusal }: Unsaved): boolean =>
    !!lacks && !isDue && !refusal && kind !== 'draft' && madeHere.has(id)
  watch(all, () => all.value.filter(isCutOff).forEach(finish))

  // What had to wait is sent when the server is back, or a file is mended or has returned.
  const readable = computed(() => files.value.filter(({ values }) => values).map(({ file }) => file).join())
  watch([readable, isStopped], () => {
    if (isStopped.value) return
    for (const { id } of all.value.filter(({ isDue }) => isDue)) void sendInTurn(id, true)
  })

  // Only the tab with the focus writes down what has moved. Any other might write over what is being typed.
  const hasFocus = useWindowFocus()
  watch([() => view.value, isReady, hasFocus], () => {
    if (!hasFocus.value) return
    for (const stored of shelf.all.value) {
      const now = byId(stored.id)
      if (!now) shelf.drop(stored.id)
      else if (JSON.stringify(now) !== JSON.stringify(stored)) shelf.put(now)
    }
  })

  // The work is kept, but the editor may never be opened again before the album is published.
  useEventListener('beforeunload', (event) => {
    if (all.value.some(({ id }) => madeHere.has(id))) event.preventDefault()
  })

  const store: UnsavedStore = {
    all, at, change, finish, save, isSending, reasonOf,
    overwrite: work => save({ ...work, was: savedAt(work, view.value) }),
    discard: ({ id }) => shelf.drop(id),
    keep: shelf.put,
    isStale: work => !isSending(work) && isStale(work, view.value),
  }
  provide(UNSAVED, store)
  return store
}

export const useUnsaved = (): UnsavedStore => inject(UNSAVED)!
