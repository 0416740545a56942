export const I18NEXT_PACKAGE = /^(?:@[^/]+\/)?(?:[\w-]+-)?i18next(?:-[\w-]+)?(?:\/|$)/;

/** Other libraries that have a `t`, a `useTranslation` or a `Trans`. */
export const OTHER_I18N_PACKAGE =
  /^(?:(?:next|use|react)-intl|(?:petite-)?vue-i18n|svelte(?:kit)?-i18n|next-(?:translate|international)|ttag|i18n-js|typesafe-i18n|react-polyglot|rosetta|@(?:lingui|tolgee|transifex|intlify|formatjs|ngx-translate|jsverse)\/[\w-]+|@(?:wordpress|nuxtjs|solid-primitives)\/i18n)(?:\/|$)/;
