import { computed, inject, type InjectionKey, provide, ref, type Ref, shallowRef } from 'vue'
import type {
  Activity, CardView, Command, EditorView, Forms, KeyValue, Outcome, Refusal,
} from '../../../core/edit/index.ts'
import { type Card, EDIT_ROUTE, sectionsOf } from '../../../core/index.ts'
import { type LiveAlbum, useLiveAlbum } from '../../preview/useLiveAlbum.ts'
import { type ChosenFile, sendCommand, upload } from './requests.ts'
import { useView } from './useView.ts'

export interface EditorNotice {
  text: string
  isError?: boolean
  /** Takes back what the notice tells of, and nothing else. */
  putBack?: () => unknown
}

/** A function is called when the command's turn has come, and so sees what earlier ones did. */
type Asked = Command | (() => Command | undefined)

type Answer = Omit<Outcome, 'view'>

export interface Editor {
  /** It follows the view by a moment, or by as long as a new master takes. */
  pressed: LiveAlbum['album']
  activity: Readonly<Ref<Activity | undefined>>
  isStopped: Readonly<Ref<boolean>>
  /** No page is shown until both have come. */
  view: Readonly<Ref<EditorView>>
  forms: Readonly<Ref<Forms>>
  isReady: Readonly<Ref<boolean>>
  isSaving: Readonly<Ref<boolean>>
  /** As the gallery has them */
  sections: Readonly<Ref<{ group?: string, cards: CardView[] }[]>>
  cards: Readonly<Ref<CardView[]>>
  notice: Ref<EditorNotice | undefined>
  pressedCard: (slug?: string) => Card | undefined
  /** Commands are sent one at a time. Each takes the notice away, unless the musician did not ask for it. */
  perform: (command: Asked, options?: { keepsNotice?: boolean }) => Promise<Answer>
  /** For a control that shows its own refusal */
  attempt: (command: Asked) => Promise<Refusal | undefined>
  /** A refusal is shown as a notice. It tells whether the command was carried out. */
  run: (command: Asked) => Promise<boolean>
  /** Tells what a command has done, and offers to take just that back. */
  attemptUndoably: (command: Asked, done: string) => Promise<Refusal | undefined>
  /** For a card. A function is called when the save's turn has come. */
  setKeys: (file: string, keys: KeyValue[] | (() => KeyValue[])) => Promise<boolean>
  removeCards: (cards: CardView[]) => Promise<boolean>
  /** Sends files, and then the command that takes them in. */
  send: (files: ChosenFile[], commandFor: (upload: string) => Command) => Promise<Refusal | undefined>
}

const EDITOR: InjectionKey<Editor> = Symbol('editor')

export const editRoute = ({ page }: Pick<CardView, 'page'>): string => `${EDIT_ROUTE}cards/${page}/`
export const ALBUM_ROUTE = `${EDIT_ROUTE}album/`

function sectionsOfViews(cards: CardView[], lang: string): Editor['sections']['value'] {
  const listed = cards.map((card) => {
    const { group, number } = card.values ?? {}
    const place = Number.isFinite(Number(number)) ? Number(number) : undefined
    return { card, title: card.title, group: group ? String(group) : undefined, number: place }
  })
  return sectionsOf(listed, lang).map(({ group, cards }) => ({ group, cards: cards.map(({ card }) => card) }))
}

export function provideEditor(): Editor {
  const waiting = ref(0)
  const isSaving = computed(() => waiting.value > 0)
  const live = useLiveAlbum()
  const folder = useView(live, isSaving)
  const view = folder.view as Editor['view']
  const notice = shallowRef<EditorNotice>()
  const copying = shallowRef<Activity>()
  const lang = computed(() => live.album.value?.lang ?? 'en')
  const sections = computed(() => sectionsOfViews(view.value.cards, lang.value))
  const bySlug = computed(() => new Map(live.album.value?.cards.map(card => [card.slug, card])))
  let last: Promise<unknown> = Promise.resolve()

  async function carryOut(asked: Asked): Promise<Answer> {
    const command = typeof asked === 'function' ? asked() : asked
    if (!command) return {}
    const outcome = await sendCommand(command, view.value.albumId)
    folder.takeView(outcome.view)
    return outcome
  }

  const perform: Editor['perform'] = (asked, { keepsNotice } = {}) => {
    waiting.value++
    if (!keepsNotice) notice.value = undefined
    const answer = last.then(() => carryOut(asked))
      .catch(({ message, code }) => ({ refusal: { message, code } }))
      .finally(() => waiting.value--)
    last = answer
    return answer
  }

  const attempt: Editor['attempt'] = async asked => (await perform(asked)).refusal

  function tellOf(refusal?: Refusal): boolean {
    if (refusal) notice.value = { text: refusal.message, isError: true }
    return !refusal
  }

  const run: Editor['run'] = async asked => tellOf(await attempt(asked))

  const attemptUndoably: Editor['attemptUndoably'] = async (asked, done) => {
    const { refusal, entry } = await perform(asked)
    async function putBack(): Promise<void> {
      if (await run({ name: 'undo', entry })) notice.value = { text: 'It is as it was.' }
    }
    if (!refusal) notice.value = { text: done, putBack: entry === undefined ? undefined : putBack }
    return refusal
  }

  const setKeys: Editor['setKeys'] = (file, keys) => run(() => {
    const values = view.value.cards.find(card => card.file === file)?.values
    const wanted = typeof keys === 'function' ? keys() : keys
    const edits = wanted.map(({ key, value }) => ({ file, path: [key], value, was: values?.[key] }))
    return edits.length ? { name: 'set', edits } : undefined
  })

  async function removeCards(cards: CardView[]): Promise<boolean> {
    const named = cards.length === 1 ? `“${cards[0]!.title}”` : `${cards.length} cards`
    const command: Command = { name: 'remove', files: cards.map(({ file }) => file) }
    return tellOf(await attemptUndoably(command, `Removed ${named}. The files are kept in “replaced”.`))
  }

  const send: Editor['send'] = async (files, commandFor) => {
    const sent = await upload(files, done => copying.value = { label: 'Copying files', done, total: files.length })
      .catch(({ message }): Refusal => ({ message }))
    copying.value = undefined
    return typeof sent === 'string' ? attempt(commandFor(sent)) : sent
  }

  const editor: Editor = {
    view,
    forms: folder.forms as Editor['forms'],
    pressed: live.album,
    isStopped: folder.isStopped,
    activity: computed(() => copying.value ?? live.news.value?.activity),
    isReady: computed(() => !!folder.view.value && !!folder.forms.value),
    cards: computed(() => sections.value.flatMap(({ cards }) => cards)),
    pressedCard: slug => bySlug.value.get(slug ?? ''),
    isSaving, sections, notice, perform, attempt, attemptUndoably, run, setKeys, removeCards, send,
  }
  provide(EDITOR, editor)
  return editor
}

export const useEditor = (): Editor => inject(EDITOR)!
