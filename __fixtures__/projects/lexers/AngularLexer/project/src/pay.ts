@Component({ template: `<button>{{ 'pay' | i18nextEager }}</button>` })
export class Pay {}
