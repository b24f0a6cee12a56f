import { ArrowDownToLine, CircleCheck, CloudOff, RefreshCw } from '@lucide/vue'
import type { Component } from 'vue'
import type { CopyState } from '../../core/offline/index.ts'
import type { Text } from '../../text/format.ts'
import type { LineName } from '../../text/wording.ts'

export type StepAction = 'save' | 'cancel' | 'keep' | 'look' | 'reload' | 'close'

/** What the dialog of the offline copy says, and what its one main button does */
export interface Step {
  icon: Component
  headline: string
  detail: string
  label: string
  action?: StepAction
}

export interface Situation {
  cardCount: number
  isPageBehind: boolean
  isAskingToRemove: boolean
}

export function stepOf(state: CopyState, situation: Situation, { t, size }: Text): Step {
  const { copy, offer, isSaving, isLooking, fault } = state
  const cards = t('cardCount', { count: situation.cardCount })
  const values = { cards, size: size(offer?.bytesLeft ?? copy?.bytes ?? 0), amount: size(offer?.bytesLeft ?? 0) }
  const step = (icon: Component, headline: LineName, detail: LineName, label: LineName, action?: StepAction): Step =>
    ({ icon, headline: t(headline, values), detail: t(detail, values), label: t(label), action })
  const withOldCopy = (next: Step): Step =>
    copy?.isWhole ? { ...next, detail: `${next.detail} ${t('oldCopyPlays')}` } : next

  if (isSaving) return step(ArrowDownToLine, copy ? 'updatingCopy' : 'savingAlbum', 'keepListening', 'cancel', 'cancel')
  if (situation.isAskingToRemove) return step(CloudOff, 'removeQuestion', 'removeHelp', 'keepIt', 'keep')
  if (fault === 'unsupported') return step(CloudOff, 'notAvailable', 'playsOnline', 'done', 'close')
  if (offer) {
    const hasBegun = offer.bytesLeft < offer.bytes
    if (hasBegun) return withOldCopy(step(ArrowDownToLine, 'partlySaved', 'toGo', 'resume', 'save'))
    if (offer.isNewRelease) return withOldCopy(step(RefreshCw, 'newRelease', 'updateSize', 'update', 'save'))
    if (copy) return step(RefreshCw, 'copyNotWhole', 'mendHelp', 'mend', 'save')
    return step(ArrowDownToLine, 'cardsAndSize', 'offlineHelp', 'save', 'save')
  }
  if (copy?.isWhole) {
    if (situation.isPageBehind) return step(CircleCheck, 'releaseSaved', 'releaseSavedHelp', 'reload', 'reload')
    return step(CircleCheck, 'saved', 'savedHelp', 'done', 'close')
  }
  if (isLooking) return step(ArrowDownToLine, 'findingSize', 'offlineHelp', 'save')
  return step(CloudOff, copy ? 'copyNotWhole' : 'notSavedYet', 'needsConnection', 'tryAgain', 'look')
}
