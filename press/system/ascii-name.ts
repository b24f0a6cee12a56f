import { deburr } from 'lodash-es'

/** Hosts change the Unicode form of a name, so only ASCII is published. */
export function asciiName(name: string): string {
  return deburr(name).toLowerCase().replace(/[^a-z\d]+/g, '-').slice(0, 48).replace(/^-|-$/g, '') || 'card'
}
