import { CircleAlert, CircleQuestionMark, TriangleAlert } from '@lucide/vue'

export const LEVELS = {
  error: { icon: CircleAlert, name: 'Error' },
  doubt: { icon: CircleQuestionMark, name: 'Doubt' },
  warning: { icon: TriangleAlert, name: 'Warning' },
}
