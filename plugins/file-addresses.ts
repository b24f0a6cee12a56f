// Some hosts refuse an address that ends in a folder. A visit that came by a file's name must keep to such names, or
// a reload is refused. The router would put the prerendered route, which is a folder, in the address.
import { defineNuxtPlugin, useRouter } from '#imports'
import { spelledLike } from '../core/index.ts'

export default defineNuxtPlugin(() => {
  if (import.meta.server) return
  const { history } = useRouter().options
  const { push, replace } = history
  const firstPath = location.pathname
  const spell = (address: string): string =>
    address.replace(/^[^?#]*\/(?=[?#]|$)/, path => spelledLike(firstPath, path))
  history.push = (address, state) => push(spell(address), state)
  history.replace = (address, state) => replace(spell(address), state)
})
