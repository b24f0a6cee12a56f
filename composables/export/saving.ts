// How the page hands a file to the listener. In an app's browser a download fails with no error,
// so such a browser has to be known by its name.
import { isIos } from '../../startup/device.ts'

/** Android marks its web view with `wv`. Some apps take that out, or pass for Safari, but add their own name. */
const APP = /; wv\)|FBA[NV]|FB_IAB|Instagram|musical_ly|Bytedance|TikTok|Snapchat|LinkedInApp|MicroMessenger|\bLine\//
const OTHER_BROWSER_ON_IOS = /CriOS|FxiOS|EdgiOS|OPiOS|OPT\/|GSA\/|DuckDuckGo|Ddg\/|YaBrowser|Brave/

export type SavingWay = 'download' | 'shareSheet' | 'none'

export function isInApp(): boolean {
  const { userAgent, standalone } = navigator as Navigator & { standalone?: boolean }
  // A site on the Home Screen does not call itself Safari either.
  const isIosWebView = isIos() && !userAgent.includes('Safari/') && !standalone
  return isIosWebView || APP.test(userAgent)
}

export const canDownload = (): boolean => !isInApp() && !(isIos() && OTHER_BROWSER_ON_IOS.test(navigator.userAgent))

/** The one to send a listener to */
export const usualBrowser = (): string => isIos() ? 'Safari' : 'Chrome'

/** @param sample A file of the kind that is to be saved. It may be empty. */
export function savingWayFor(sample: File): SavingWay {
  if (canDownload()) return 'download'
  return navigator.canShare?.({ files: [sample] }) ? 'shareSheet' : 'none'
}

export function download(url: string, name: string): void {
  Object.assign(document.createElement('a'), { href: url, download: name }).click()
}

/** Call it within a tap. False if the sheet was refused, which its closing by the listener is not. */
export async function offerInShareSheet(file: File): Promise<boolean> {
  try {
    await navigator.share({ files: [file] })
    return true
  }
  catch (error) {
    // The second is a second tap, while the sheet is opening.
    return ['AbortError', 'InvalidStateError'].includes((error as Error).name)
  }
}
